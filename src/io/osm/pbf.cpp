// libosmium decodes the blocks. They are handed to it one by one, because its own reader starts
// threads of its own, and takes quadratic time over a file in memory.
#include "io/osm/extract.hpp"

#ifdef NONSEP_HAS_OSMIUM
#include <osmium/io/detail/pbf_decoder.hpp>
#include <protozero/pbf_reader.hpp>
#include <stdexcept>

#include "support/two_cores.hpp"

namespace nonsep::detail {
namespace {

/// Moves past the next block, which is a header's size, the header, and the data that it counts.
std::string_view take_block(std::string_view& rest, std::string_view expected_type) {
  const auto take = [&](std::uint64_t size) {
    if (size > rest.size()) throw std::runtime_error("it is cut off");
    const std::string_view taken = rest.substr(0, size);
    rest.remove_prefix(size);
    return taken;
  };
  std::uint64_t size = 0;
  for (const char byte : take(4)) size = (size << 8) | static_cast<std::uint8_t>(byte);
  const std::string_view header = take(size);
  std::string type;
  size = 0;
  for (protozero::pbf_reader fields(header.data(), header.size()); fields.next();) {
    if (fields.tag_and_type() ==
        protozero::tag_and_type(1, protozero::pbf_wire_type::length_delimited)) {
      type = fields.get_string();
    } else if (fields.tag_and_type() ==
               protozero::tag_and_type(3, protozero::pbf_wire_type::varint)) {
      size = fields.get_uint64();
    } else {
      fields.skip();
    }
  }
  if (type != expected_type || size == 0) throw std::runtime_error("a block has no sound header");
  return take(size);
}

/// Into the strings that are there, since most objects are dropped at once.
const OsmTags& copy_tags(const osmium::OSMObject& object, OsmTags& tags) {
  std::size_t count = 0;
  for (const osmium::Tag& tag : object.tags()) {
    if (count == tags.size()) tags.emplace_back();
    tags[count].first = tag.key();
    tags[count++].second = tag.value();
  }
  tags.resize(count);
  return tags;
}

void take_objects(const osmium::memory::Buffer& buffer, const Access& access, OsmExtract& extract) {
  OsmTags tags;
  for (const osmium::Node& node : buffer.select<osmium::Node>()) {
    if (!node.location().valid()) continue;
    extract.nodes.push_back({node.id(), node.location().x(), node.location().y()});
    if (!node.tags().empty()) extract.add_node(node.id(), copy_tags(node, tags), access);
  }
  for (const osmium::Way& way : buffer.select<osmium::Way>()) {
    if (!way.visible() || !access.takes(copy_tags(way, tags))) continue;
    OsmExtract::Way& kept = extract.ways.emplace_back(OsmExtract::Way{way.id(), {}, tags});
    for (const osmium::NodeRef& node : way.nodes()) {
      kept.nodes.push_back(node.ref());
      if (node.location().valid()) extract.nodes.push_back({node.ref(), node.x(), node.y()});
    }
  }
  for (const osmium::Relation& relation : buffer.select<osmium::Relation>()) {
    if (!std::string_view(relation.tags().get_value_by_key("type", "")).starts_with("restriction"))
      continue;
    std::vector<OsmExtract::Member> members;
    for (const osmium::RelationMember& member : relation.members())
      members.push_back({member.type() == osmium::item_type::way, member.ref(), member.role()});
    extract.add_relation(std::move(members), copy_tags(relation, tags), access);
  }
}

void decode_block(std::string_view block, const Access& access, OsmExtract& extract) {
  osmium::memory::Buffer buffer = osmium::io::detail::PBFDataBlobDecoder(
      std::string(block), osmium::osm_entity_bits::nwr, osmium::io::read_meta::no)();
  // A buffer that has grown holds its earlier parts, the first of them innermost.
  while (buffer.has_nested_buffers()) take_objects(*buffer.get_last_nested(), access, extract);
  take_objects(buffer, access, extract);
}

}  // namespace

OsmExtract load_pbf(const InputFile& file, const Access& access) try {
  OsmExtract extract;
  std::string_view rest = view(file.bytes);
  extract.has_history =
      osmium::io::detail::decode_header(std::string(take_block(rest, "OSMHeader")))
          .has_multiple_object_versions();
  while (!rest.empty()) {
    const std::string_view first = take_block(rest, "OSMData");
    const std::string_view second = rest.empty() ? "" : take_block(rest, "OSMData");
    OsmExtract more;
    std::future<void> aside =
        start_aside([&] { decode_block(second, access, more); }, !second.empty());
    decode_block(first, access, extract);
    if (!second.empty()) aside.get();
    extract.nodes.insert(extract.nodes.end(), more.nodes.begin(), more.nodes.end());
    extract.barriers.insert(extract.barriers.end(), more.barriers.begin(), more.barriers.end());
    extract.doubtful_nodes.merge(more.doubtful_nodes);
    std::ranges::move(more.restrictions, std::back_inserter(extract.restrictions));
    std::ranges::move(more.ways, std::back_inserter(extract.ways));
  }
  return extract;
} catch (const std::bad_alloc&) {
  throw;
} catch (const std::exception& error) {
  file.fail(0, {}, "the OpenStreetMap data is damaged: " + quote(error.what()),
            "check whether the file is whole, or download it again");
}

}  // namespace nonsep::detail

#else

nonsep::detail::OsmExtract nonsep::detail::load_pbf(const InputFile& file,
                                                    const Access& /*access*/) {
  refuse_without(file, "reading OpenStreetMap's PBF", "libosmium2-dev");
}

#endif
