# Completion for nonsep. It takes the commands and options from the program's own help.
_nonsep() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices
  local program=${1/#\~\//$HOME/}
  if [[ $COMP_CWORD == 1 || ${COMP_WORDS[1]} == help ]]; then
    choices=$("$program" help | sed -n '/^S[Uu][Bb]/,$ s/^  \([a-z][a-z]*\) .*/\1/p')
  elif [[ $word == -* ]]; then
    choices=$("$program" help "${COMP_WORDS[1]}" 2>/dev/null | grep -o -- '--[a-z][a-z-]*' | sort -u)
  elif [[ $before =~ ^--[a-z-]+$ ]]; then
    choices=$("$program" help "${COMP_WORDS[1]}" 2>/dev/null | sed -n "s/^ *$before \([a-z]*|[a-z|]*\).*/\1/p" | tr '|' ' ')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _nonsep nonsep
