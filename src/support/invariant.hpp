#pragma once

namespace nonsep::detail {

/// Whether this is a build with NONSEP_INVARIANTS.
extern const bool checks_invariants;

[[noreturn]] void refute(const char* claim);

/// States what an argument in the docs rests on. A build that checks invariants calls `holds`, and
/// throws InternalError unless it does. Others never call it, so it may be slow.
template <class Holds>
void invariant(const char* claim, const Holds& holds) {
  if (checks_invariants && !holds()) refute(claim);
}

}  // namespace nonsep::detail
