#pragma once

#include <functional>
#include <string>
#include <vector>

#include "io/gdal/library.hpp"
#include "io/input_file.hpp"
#include "records/records.hpp"

namespace nonsep::detail {

/// A file as one of GDAL's drivers reads it. GDAL sees only bytes in memory, under a name of our
/// choosing, so a file cannot lead it to another path or to a URL.
class Dataset {
 public:
  using Handle = Gdal::Handle;

  /// Throws InputError if GDAL is not installed. `kind` is as in "a GeoPackage".
  Dataset(const NamedFile& file, std::string kind);
  Dataset(const Dataset&) = delete;
  Dataset& operator=(const Dataset&) = delete;
  ~Dataset();

  /// Returns the path that GDAL has for the bytes, which must outlive this.
  std::string mount(const Bytes& bytes, const std::string& ending);
  void open(const std::string& path, const char* driver, const std::string& option = {});

  /// The first column of the answer to a query.
  [[nodiscard]] std::vector<std::string> ask(const char* sql) const;
  enum class Holding : std::uint8_t { anything, lines, points };
  [[nodiscard]] std::vector<std::string> layer_names(Holding holding) const;
  [[nodiscard]] Handle layer(const std::string& name) const;
  void for_each_feature(Handle layer, const std::function<void(Handle)>& visit) const;
  void read_lines(Handle layer, Records& records) const;

 private:
  [[noreturn]] void fail() const;

  const NamedFile& file_;
  std::string kind_;
  const Gdal& gdal_;
  std::string stem_;
  std::vector<std::string> mounted_;
  Handle dataset_ = nullptr;
};

}  // namespace nonsep::detail
