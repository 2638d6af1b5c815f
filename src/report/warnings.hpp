#pragma once

#include <string>
#include <vector>

#include "network/network_data.hpp"
#include "nonsep/report.hpp"

namespace nonsep::detail {

/// Null unless the vertex is one of them.
const Confirmation::Low* find_low(const Consequences& found, Vertex vertex);
/// Their rows, in ascending order.
std::vector<std::size_t> low_customers(const Customers& listed, const Consequences& found);

/// As lines of CSV: the header, and then each customer or vertex that loses service.
std::vector<std::string> whom_to_warn(const Report& report, const Work& work);

}  // namespace nonsep::detail
