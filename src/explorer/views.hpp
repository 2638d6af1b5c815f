#pragma once

#include <memory>
#include <optional>
#include <string>

#include "explorer/request.hpp"
#include "report/map/story.hpp"

namespace nonsep::detail {

/// The answer to what the page asks.
struct View {
  Report report;
  Story story;
  /// That gives the same answer.
  std::string command;
  /// For a trade-off: what precedes a budget in the command that gives one of its routes.
  std::string route_command = {};
  Limit stopped_by = Limit::none;
  /// The time limit that it had, if it is a trade-off.
  double seconds = 0;
  /// The story points to it.
  std::shared_ptr<const Ranking> ranking = nullptr;
};

/// Keeps what the latest rules need, and the latest view, since most requests change little.
class Views {
 public:
  /// The setup must outlive this. Throws InputError if its rules are unusable.
  explicit Views(const Explorer::Setup& setup);

  /// Those that ask for the setup's own rules.
  [[nodiscard]] const Explorer::Parameters& start() const { return start_; }

  /// It stays valid until the next call.
  const View& view(const Request& request, const CancelToken& cancel);

 private:
  struct Ruled {
    std::string arguments;
    Report report;
    std::optional<Query> query = std::nullopt;
    std::array<std::optional<View>, 4> rankings = {};
  };

  void take_rules(const std::string& arguments, const Network& network);
  const View& ranking(RankBy by, const CancelToken& cancel);
  View outage(const Request& request);
  View routes(Vertex source, Vertex target, const std::string& arguments, const Options& options);

  const Explorer::Setup& setup_;
  Explorer::Parameters start_;
  std::optional<Ruled> ruled_;
  std::optional<View> latest_;
  std::string latest_key_;
};

}  // namespace nonsep::detail
