#include "io/osm/ways.hpp"

#ifdef NONSEP_HAS_OSMIUM
#include <osmium/io/pbf_input.hpp>
#include <osmium/io/xml_input.hpp>

namespace nonsep::detail {
namespace {

void add_way(const osmium::Way& way, const WayFilter& is_wanted, OsmTags& tags,
             OsmExtract& extract) {
  tags.clear();
  for (const osmium::Tag& tag : way.tags()) tags.emplace_back(tag.key(), tag.value());
  if (!way.visible() || !is_wanted(tags)) return;
  OsmExtract::Way& kept = extract.ways.emplace_back(OsmExtract::Way{way.id(), {}, tags});
  for (const osmium::NodeRef& node : way.nodes()) {
    kept.nodes.push_back(node.ref());
    if (node.location().valid()) extract.nodes.push_back({node.ref(), node.x(), node.y()});
  }
}

}  // namespace

OsmExtract load_osm(const InputFile& file, bool is_pbf, const WayFilter& is_wanted) {
  constexpr const char* remedy = "check whether the file is whole, or download it again";
  OsmExtract extract;
  bool has_history = false;
  try {
    // The library's own pool would outlive the call, and not survive a fork.
    osmium::thread::Pool pool(2);
    osmium::io::Reader reader(
        osmium::io::File(file.bytes.data(), file.bytes.size(), is_pbf ? "pbf" : "xml"), pool,
        osmium::osm_entity_bits::node | osmium::osm_entity_bits::way, osmium::io::read_meta::no);
    has_history = reader.header().has_multiple_object_versions();
    OsmTags tags;
    while (const osmium::memory::Buffer buffer = reader.read()) {
      for (const osmium::Node& node : buffer.select<osmium::Node>()) {
        if (node.location().valid())
          extract.nodes.push_back({node.id(), node.location().x(), node.location().y()});
      }
      for (const osmium::Way& way : buffer.select<osmium::Way>())
        add_way(way, is_wanted, tags, extract);
    }
    reader.close();
  } catch (const osmium::xml_error& error) {
    file.fail(error.line, {}, "the OpenStreetMap XML is not valid: " + quote(error.error_string),
              remedy);
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    file.fail(0, {}, "the OpenStreetMap data is damaged: " + quote(error.what()), remedy);
  }
  if (has_history)
    file.fail(0, {}, "the file holds changes or history, not a map",
              "make an extract with `osmium time-filter`");
  return extract;
}

}  // namespace nonsep::detail
#else
nonsep::detail::OsmExtract nonsep::detail::load_osm(const InputFile& file, bool /*is_pbf*/,
                                                    const WayFilter& /*is_wanted*/) {
  refuse_without(file, "reading OpenStreetMap", "libosmium2-dev");
}
#endif
