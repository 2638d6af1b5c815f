#include "server.hpp"

#include "nonsep/errors.hpp"

#ifdef NONSEP_HAS_HTTPLIB
#include <future>
#include <iomanip>
#include <random>
#include <sstream>

#include "gate.hpp"
#include "nonsep/threads.hpp"
#include "signals.hpp"

namespace nonsep::cli {
namespace {

constexpr const char* loopback = "127.0.0.1";
constexpr const char* plain_text = "text/plain; charset=utf-8";

std::string random_token() {
  std::random_device source;
  std::ostringstream token;
  for (int word = 0; word < 4; ++word)
    token << std::hex << std::setw(8) << std::setfill('0') << source();
  return token.str();
}

/// Its time does not tell how much of the secret was guessed.
bool starts_with_secret(const std::string& text, const std::string& secret) {
  unsigned difference = text.size() < secret.size() ? 1 : 0;
  for (std::size_t i = 0; i < std::min(text.size(), secret.size()); ++i)
    difference |= static_cast<unsigned char>(text[i] ^ secret[i]);
  return difference == 0;
}

struct Refusal {
  int status;
  const char* reason;
};

/// Another site may make the browser call this port, or point a name of its own at it.
std::optional<Refusal> refusal_of(const httplib::Request& request, const std::string& host,
                                  const std::string& folder) {
  if (request.get_header_value_count("Host") != 1 || request.get_header_value("Host") != host)
    return Refusal{403,
                   "the request is for another host; open the address that nonsep has printed"};
  if (request.has_header("Origin") && request.get_header_value("Origin") != "http://" + host)
    return Refusal{403,
                   "the request comes from another site; open the address that nonsep has printed"};
  if (!starts_with_secret(request.path, folder))
    return Refusal{403,
                   "the request lacks the token; open the whole address that nonsep has printed"};
  if (request.method != "GET" && request.method != "POST")
    return Refusal{405, "only GET and POST are served"};
  return std::nullopt;
}

void send_reply(Explorer::Reply reply, httplib::Response& response) {
  if (!reply.file_name.empty())
    response.set_header(
        "Content-Disposition",
        "attachment; filename*=UTF-8''" + httplib::detail::encode_query_param(reply.file_name));
  const auto body = std::make_shared<const std::string>(std::move(reply.body));
  response.status = 200;
  // What a provider gives is not compressed, which would take far longer than to send it.
  response.set_content_provider(
      body->size(), reply.type,
      [body](std::size_t offset, std::size_t size, httplib::DataSink& sink) {
        return offset <= body->size() &&
               sink.write(body->data() + offset, std::min(size, body->size() - offset));
      });
}

void respond(const Explorer& explorer, const std::string& resource, const httplib::Request& request,
             httplib::Response& response) try {
  httplib::Params parameters = request.params;
  httplib::detail::parse_query_text(request.body, parameters);
  send_reply(explorer.answer(resource, {parameters.begin(), parameters.end()}), response);
} catch (const InputError& error) {
  response.status = request.has_header("Nonsep-Faults") ? 200 : 400;
  response.set_header("Nonsep-Fault", "yes");
  response.set_content(printable(error.what()), plain_text);
} catch (const std::exception& error) {
  response.status = 500;
  response.set_content(
      "internal error: " + printable(error.what()) + "; please report this, with the input",
      plain_text);
}

void configure(httplib::Server& server) {
  server.set_tcp_nodelay(true);
  // The library's own options would let a second program share the port.
  server.set_socket_options([](socket_t socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  server.set_default_headers({{"Cache-Control", "no-store"},
                              {"Referrer-Policy", "origin"},
                              {"X-Content-Type-Options", "nosniff"},
                              {"X-Frame-Options", "DENY"}});
  server.set_error_handler([](const httplib::Request& /*request*/, httplib::Response& response) {
    if (response.body.empty()) response.set_content("the request cannot be read", plain_text);
  });
}

}  // namespace

void require_server() {}

void serve(const Explorer& explorer, std::uint16_t port,
           const std::function<void(const std::string&)>& announce) {
  GatedServer server;
  configure(server);
  const int bound = port == 0                             ? server.bind_to_any_port(loopback)
                    : server.bind_to_port(loopback, port) ? port
                                                          : -1;
  if (bound < 0)
    throw InputError(Message{"cannot listen on port " + std::to_string(port),
                             "give another --port, or leave it out", std::to_string(port)});
  const std::string host = loopback + (":" + std::to_string(bound));
  const std::string folder = "/" + random_token() + "/";
  const std::size_t threads = ThreadLimit::current();
  server.set_pre_routing_handler([&](const httplib::Request& request, httplib::Response& response) {
    const ThreadLimit limit(threads);
    if (const std::optional<Refusal> refusal = refusal_of(request, host, folder)) {
      response.status = refusal->status;
      response.set_content(refusal->reason, plain_text);
    } else {
      respond(explorer, request.path.substr(folder.size()), request, response);
    }
    return httplib::Server::HandlerResponse::Handled;
  });
  const Interruption interruption;
  announce("http://" + host + folder);
  std::future<bool> listening =
      std::async(std::launch::async, [&] { return server.listen_after_bind(); });
  for (bool is_stopped = false;
       listening.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready;) {
    if (!Interruption::token().cancelled() || !server.is_running()) continue;
    explorer.stop();
    if (!std::exchange(is_stopped, true)) server.stop();
  }
}

}  // namespace nonsep::cli
#else
namespace nonsep::cli {

void require_server() {
  throw InputError(Message{
      "the explorer needs a library that this build of nonsep lacks",
      "install libcpp-httplib-dev (its name on Debian), and build or install nonsep again"});
}

void serve(const Explorer& /*explorer*/, std::uint16_t /*port*/,
           const std::function<void(const std::string&)>& /*announce*/) {
  require_server();
}

}  // namespace nonsep::cli
#endif
