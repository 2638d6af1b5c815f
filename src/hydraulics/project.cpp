#include "hydraulics/project.hpp"

#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <mutex>

#include "hydraulics/settings.hpp"
#include "nonsep/errors.hpp"

namespace nonsep::detail {
namespace {

/// Of water in a tank, in feet or metres: a little more than EPANET tells from nothing.
constexpr double hair = 0.002;

/// EPANET reads and reports only through files. They are gone as soon as it has opened them.
class ScratchFolder {
 public:
  ScratchFolder() {
    std::error_code unknown;
    std::string pattern = std::filesystem::temp_directory_path(unknown) / "nonsep-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) refuse();
    path_ = pattern;
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code unknown;
    std::filesystem::remove_all(path_, unknown);
  }

  [[nodiscard]] std::string file(const char* name) const { return path_ / name; }
  [[noreturn]] static void refuse() {
    throw InputError(
        Message{"cannot write a temporary file for EPANET", "check TMPDIR and the free space"});
  }

 private:
  std::filesystem::path path_;
};

/// Without a byte order mark, which would hide the first section, and without the option that reads
/// stored hydraulics in place of a run.
std::string text_to_run(const EpanetModel& model) {
  std::string text(model.text.content().substr(0, model.sections.end()));
  model.sections.each_row("options", 1, [&](const EpanetRow& row) {
    if (row.is(0, "hydr")) text[row[0].data() - model.text.content().data()] = ';';
  });
  return text.substr(text.starts_with("\xef\xbb\xbf") ? 3 : 0) + "\n[END]\n";
}

/// The first one, with the line of the model that follows it.
std::string first_error_in(const std::string& report) {
  std::ifstream lines(report);
  for (std::string line, next; std::getline(lines, line);) {
    if (!trim(line).starts_with("Error ")) continue;
    if (trim(line).ends_with(':')) std::getline(lines, next);
    std::ranges::replace(next, '\t', ' ');
    return std::string(trim(std::string(trim(line)) + " " + std::string(trim(next))));
  }
  return {};
}

}  // namespace

EpanetProject::EpanetProject(const Toolkit& toolkit, const EpanetModel& model,
                             const Hydraulics& hydraulics)
    : toolkit_(toolkit),
      model_(model),
      from_(seconds_of(hydraulics.hours.from)),
      to_(seconds_of(hydraulics.hours.to)),
      project_(nullptr, toolkit.deleteproject) {
  open();
  for (Vertex node = 0; node < model.nodes.size(); ++node)
    node_index_.push_back(get<int>(toolkit.getnodeindex, std::string(model.nodes[node]).c_str()));
  for (EdgeId link = 0; link < model.ends.size(); ++link)
    link_index_.push_back(
        get<int>(toolkit.getlinkindex, std::string(model.states.ids[link]).c_str()));
  for (const char* quiet : {"STATUS NO", "MESSAGES NO"}) toolkit.setreport(project_.get(), quiet);
  drive_by_pressure(hydraulics.min_pressure);
  own_duration = get<Toolkit::Seconds>(toolkit.gettimeparam, en::duration);
  require(toolkit.settimeparam(project_.get(), en::duration, to_));
  require(toolkit.openH(project_.get()));
}

void EpanetProject::open() {
  static std::mutex mutex;  // EPANET's reader calls strtok() and ctime()
  const std::scoped_lock lock(mutex);
  const ScratchFolder folder;
  if (!(std::ofstream(folder.file("model"), std::ios::binary) << text_to_run(model_) << std::flush))
    ScratchFolder::refuse();
  Toolkit::Project project = nullptr;
  require(toolkit_.createproject(&project));
  project_.reset(project);
  const int code =
      toolkit_.open(project, folder.file("model").c_str(), folder.file("report").c_str(), "");
  if (code < en::first_error) return;
  toolkit_.close(project);
  const std::string detail = first_error_in(folder.file("report"));
  model_.text.fail(0, {},
                   toolkit_.name() +
                       " refuses the model: " + (detail.empty() ? toolkit_.describe(code) : detail),
                   "mend it in EPANET, or leave out " + setting("confirm", "true"));
}

void EpanetProject::require(int code) const {
  if (code >= en::first_error)
    model_.text.fail(0, {}, toolkit_.name() + " cannot run the model: " + toolkit_.describe(code),
                     "mend it in EPANET, or leave out " + setting("confirm", "true"));
}

template <class Value, class Function, class... Arguments>
Value EpanetProject::get(Function function, Arguments... arguments) const {
  Value value{};
  require(function(project_.get(), arguments..., &value));
  return value;
}

void EpanetProject::drive_by_pressure(std::optional<double> minimum) {
  constexpr double twenty_psi = 14.06;
  constexpr double placeholder = 0.1;  // what EPANET requires above the minimum unless it is told
  // The versions differ in which unit of pressure a model gets, so this one is asked.
  const int node = node_index_[0];
  const auto elevation = get<double>(toolkit_.getnodevalue, node, en::elevation);
  const auto pressure = get<double>(toolkit_.getnodevalue, node, en::pressure);
  require(toolkit_.setnodevalue(project_.get(), node, en::elevation, elevation - 1));
  const double rise = get<double>(toolkit_.getnodevalue, node, en::pressure) - pressure;
  require(toolkit_.setnodevalue(project_.get(), node, en::elevation, elevation));
  metres_per_pressure_ =
      (get<int>(toolkit_.getflowunits) < en::litres_per_second ? metres_per_foot : 1) *
      get<double>(toolkit_.getoption, en::specific_gravity) / rise;

  int kind = 0;
  double least = 0;
  double required = 0;
  double exponent = 0;
  require(toolkit_.getdemandmodel(project_.get(), &kind, &least, &required, &exponent));
  const double smallest = least + (1.001 * placeholder);
  has_own_requirement = required > smallest;
  min_pressure =
      minimum.value_or(has_own_requirement ? required * metres_per_pressure_ : twenty_psi);
  if (!has_own_requirement) required = std::max(min_pressure / metres_per_pressure_, smallest);
  require(toolkit_.setdemandmodel(project_.get(), en::pressure_driven, least, required, exponent));
}

/// The toolkit cannot close one, nor change its type while the solver is open. Closing the solver
/// keeps the time, the tanks' levels and the links' states.
void EpanetProject::hold_check_valve(const Hold& one) {
  int index = link_index_[one.link];
  is_spoilt_ = true;
  require(toolkit_.closeH(project_.get()));
  require(toolkit_.setlinktype(project_.get(), &index, en::pipe, 0));
  const bool opens = one.kind == Hold::Kind::open;
  require(toolkit_.setlinkvalue(project_.get(), index, en::status, opens ? 1 : 0));
  if (opens) require(toolkit_.setlinktype(project_.get(), &index, en::check_valve, 0));
  require(toolkit_.openH(project_.get()));
}

/// Its controls and its pattern go, and its rules do what is held.
void EpanetProject::silence(const Hold& one) {
  const Toolkit::Project project = project_.get();  // NOLINT(misc-misplaced-const)
  const int index = link_index_[one.link];
  const EpanetLink& own = model_.states.links[one.link];
  is_spoilt_ = true;
  int link = 0;
  int word = 0;
  double number = 0;
  for (int control = get<int>(toolkit_.getcount, en::control_count); control > 0; --control) {
    require(toolkit_.getcontrol(project, control, &word, &link, &number, &word, &number));
    if (link == index) require(toolkit_.deletecontrol(project, control));
  }
  const bool opens = one.kind == Hold::Kind::open;
  const std::optional<double> value = opens ? setting_as_tie(own) : std::nullopt;
  const int action = value ? en::rule_sets : opens ? en::rule_opens : en::rule_closes;
  for (int rule = get<int>(toolkit_.getcount, en::rule_count); rule > 0; --rule) {
    int thens = 0;
    int elses = 0;
    require(toolkit_.getrule(project, rule, &word, &thens, &elses, &number));
    for (const auto& [count, read, write] :
         {std::tuple(thens, toolkit_.getthenaction, toolkit_.setthenaction),
          std::tuple(elses, toolkit_.getelseaction, toolkit_.setelseaction)}) {
      for (int place = 1; place <= count; ++place) {
        require(read(project, rule, place, &link, &word, &number));
        if (link == index)
          require(write(project, rule, place, link, action, value.value_or(en::no_setting)));
      }
    }
  }
  if (own.kind == EpanetLink::Kind::pump)
    require(toolkit_.setlinkvalue(project, index, en::link_pattern, 0));
}

void EpanetProject::hold(const std::vector<Hold>& holds) {
  for (const Hold& one : holds) {
    const EpanetLink& own = model_.states.links[one.link];
    if (own.kind == EpanetLink::Kind::check_valve) {
      hold_check_valve(one);
      continue;
    }
    if (model_.is_controlled[one.link]) silence(one);
    const bool opens = one.kind == Hold::Kind::open;
    require(
        toolkit_.setlinkvalue(project_.get(), link_index_[one.link], en::status, opens ? 1 : 0));
    if (const std::optional<double> value = opens ? setting_as_tie(own) : std::nullopt)
      require(
          toolkit_.setlinkvalue(project_.get(), link_index_[one.link], en::link_setting, *value));
  }
}

void EpanetProject::stop_inflows(const std::vector<Vertex>& junctions) {
  for (const Vertex junction : junctions) {
    is_spoilt_ = true;
    const int node = node_index_[junction];
    for (int demand = get<int>(toolkit_.getnumdemands, node); demand > 0; --demand)
      require(toolkit_.setbasedemand(project_.get(), node, demand, 0));
  }
}

std::string EpanetProject::solve() {
  if (try_to_solve().empty()) return {};
  // Damping changes the way to a solution, and not what counts as one.
  const auto usual = get<double>(toolkit_.getoption, en::damping);
  require(toolkit_.setoption(project_.get(), en::damping, 0.01));
  std::string failure = try_to_solve();
  require(toolkit_.setoption(project_.get(), en::damping, usual));
  return failure;
}

/// EPANET 2.3 closes the outlet of a tank that starts empty, even if more flows in than out, and
/// opens it a moment later. Such a tank gets a hair more water, which it keeps only if it fills.
std::string EpanetProject::solve_start() {
  std::string failure = solve();
  for (EdgeId link = 0; failure.empty() && link < model_.ends.size(); ++link) {
    const Vertex tank = std::max(model_.ends[link].u, model_.ends[link].v);
    if (!is_empty_tank(tank) || is_open(link) || value_at(tank, en::demand) <= 0) continue;
    const double level = value_at(tank, en::tank_level);
    is_spoilt_ = true;
    toolkit_.setnodevalue(project_.get(), node_index_[tank], en::tank_level, level + hair);
    if (solve().empty() && value_at(tank, en::demand) > 0) continue;
    toolkit_.setnodevalue(project_.get(), node_index_[tank], en::tank_level, level);
    failure = solve();
  }
  return failure;
}

std::string EpanetProject::try_to_solve() {
  Toolkit::Seconds now = 0;
  const int code = toolkit_.runH(project_.get(), &now);
  if (code >= en::first_error) return toolkit_.describe(code);
  // Beyond its trials EPANET freezes the links' states, and what it then finds solves nothing.
  const bool converges = get<double>(toolkit_.getstatistic, en::iterations) <=
                             get<double>(toolkit_.getoption, en::trials) &&
                         get<double>(toolkit_.getstatistic, en::relative_error) <=
                             get<double>(toolkit_.getoption, en::accuracy);
  return converges ? "" : "it does not converge";
}

bool EpanetProject::is_open(EdgeId link) const {
  return get<double>(toolkit_.getlinkvalue, link_index_[link], en::status) != 0;
}

double EpanetProject::value_at(Vertex node, int which) const {
  return get<double>(toolkit_.getnodevalue, node_index_[node], which);
}

bool EpanetProject::is_empty_tank(Vertex node) const {
  return node >= model_.junction_count && value_at(node, en::most_level) > 0 &&
         value_at(node, en::head) - value_at(node, en::elevation) <
             value_at(node, en::least_level) + (hair / 4);
}

/// EPANET gives a junction behind closed links whatever head leaks through them, and 2.2 lets a
/// small flow out of an empty tank.
void EpanetProject::record(std::vector<float>& lowest) const {
  const auto is_spent = [&](Vertex node) {
    return is_empty_tank(node) && value_at(node, en::demand) < 0;
  };
  const std::vector<char> is_wet = model_.wet_nodes([&](EdgeId link) {
    return is_open(link) && !is_spent(model_.ends[link].u) && !is_spent(model_.ends[link].v);
  });
  for (Vertex node = 0; node < lowest.size(); ++node) {
    const double pressure = is_wet[node] == 0 ? 0 : value_at(node, en::pressure);
    lowest[node] = std::min(lowest[node], static_cast<float>(pressure * metres_per_pressure_));
  }
}

Pressures EpanetProject::run(const Closure& closure) {
  Pressures found{std::vector(model_.junction_count, HUGE_VALF), {}};
  const auto usual_step = get<Toolkit::Seconds>(toolkit_.gettimeparam, en::hydraulic_step);
  require(toolkit_.initH(project_.get(), en::fresh_flows));
  hold(closure.before);
  for (Toolkit::Seconds now = 0;;) {
    if (now == from_) {
      hold(closure.during);
      stop_inflows(closure.stopped_inflows);
    }
    if (const std::string failure = now == 0 ? solve_start() : solve(); !failure.empty())
      return {{}, toolkit_.name() + " fails at " + clock_text(now) + ": " + failure};
    if (now >= from_) record(found.lowest);
    if (now >= to_) return found;
    // A step ends where the window begins, and where it ends.
    require(toolkit_.settimeparam(project_.get(), en::hydraulic_step,
                                  std::min(usual_step, (now < from_ ? from_ : to_) - now)));
    const auto step = get<Toolkit::Seconds>(toolkit_.nextH);
    require(toolkit_.settimeparam(project_.get(), en::hydraulic_step, usual_step));
    if (step <= 0) return {{}, toolkit_.name() + " stops at " + clock_text(now)};
    now += step;
  }
}

}  // namespace nonsep::detail
