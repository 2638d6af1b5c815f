// What a snapshot has since version 4: the owner's tables, closed valves, defects and doubts.
#pragma once

#include "network/network_data.hpp"
#include "snapshot/bytes.hpp"

namespace nonsep::detail {

void write_overlays(ByteWriter& out, const NetworkData& data);
/// The rest of the network must be there.
void read_overlays(ByteReader& in, std::uint64_t version, NetworkData& data);

}  // namespace nonsep::detail
