#pragma once

#include <string_view>
#include <vector>

#include "network/network_data.hpp"

namespace nonsep::detail {

/// From and to "@X,Y".
std::optional<Point> parse_place(std::string_view name);
std::string place_text(const Point& point);

/// Whether a place that is so far `away` from the network within the box can only be a mistake.
/// A unit of distance has so many `metres`, or 0 if that is not known.
bool is_far(const Box& extent, const Point& place, double away, Coordinates coordinates,
            double metres);
std::string distance_text(double distance, double metres);

/// Its id, in a form that Network::find() and a command line take.
std::string key_of(const Network& network, Vertex vertex);

/// Network::find(). With `suggest`, the error for an unknown name has the nearest one.
Vertex find_vertex(const NetworkData& network, std::string_view name, std::vector<Message>& notes,
                   bool suggest = true);

}  // namespace nonsep::detail
