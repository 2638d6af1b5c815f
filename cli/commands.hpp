#pragma once

#include "arguments.hpp"

namespace nonsep::cli {

Exit solve(const Arguments& arguments);
Exit tradeoff(const Arguments& arguments);
Exit exists(const Arguments& arguments);
Exit batch(const Arguments& arguments);
Exit check(const Arguments& arguments);
Exit info(const Arguments& arguments);
Exit rank(const Arguments& arguments);
Exit explore(const Arguments& arguments);
Exit examples(const Arguments& arguments);
Exit completion(const Arguments& arguments);
Exit reduce(const Arguments& arguments);
Exit generate(const Arguments& arguments);

}  // namespace nonsep::cli
