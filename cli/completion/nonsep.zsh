#compdef nonsep
# Completion for nonsep. It takes the commands and options from the program's own help.
_nonsep() {
  local -a choices
  local program=${(Q)words[1]/#\~\//$HOME/}
  if [[ $CURRENT == 2 || $words[2] == help ]]; then
    choices=($($program help | sed -n '/^S[Uu][Bb]/,$ s/^  \([a-z][a-z]*\) .*/\1/p'))
  elif [[ $words[CURRENT] == -* ]]; then
    choices=($($program help $words[2] 2>/dev/null | grep -o -- '--[a-z][a-z-]*' | sort -u))
  elif [[ $words[CURRENT-1] =~ '^--[a-z-]+$' ]]; then
    choices=($($program help $words[2] 2>/dev/null | sed -n "s/^ *$words[CURRENT-1] \([a-z]*|[a-z|]*\).*/\1/p" | tr '|' ' '))
  fi
  if (( $#choices )); then compadd -- $choices; else _files; fi
}
if [[ $funcstack[1] == _nonsep ]]; then _nonsep "$@"; else compdef _nonsep nonsep; fi
