#include "support/invariant.hpp"

#include <string>

#include "nonsep/errors.hpp"

namespace nonsep::detail {

const bool checks_invariants = NONSEP_INVARIANTS != 0;

void refute(const char* claim) {
  throw InternalError(std::string("it is not true that ") + claim);
}

}  // namespace nonsep::detail
