#ifdef NONSEP_HAS_HTTPLIB
#include "gate.hpp"

#include <poll.h>

#include <array>
#include <charconv>
#include <chrono>

namespace nonsep::cli {
namespace {

constexpr std::size_t most_line_bytes = 8'000;
constexpr std::size_t most_head_bytes = 1 << 18;
constexpr std::size_t most_body_bytes = 1 << 24;

/// A socket that has only so long to say all that it has to say.
class Connection {
 public:
  explicit Connection(socket_t socket) : socket_(socket) {}
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;
  /// To close it with unread bytes would discard the reply.
  ~Connection() {
    shutdown(socket_, SHUT_WR);
    for (std::string unread; receive(unread);) unread.clear();
    httplib::detail::close_socket(socket_);
  }

  /// Appends some more, if any come.
  bool receive(std::string& bytes) {
    std::array<char, 1 << 14> buffer{};
    const ssize_t size =
        is_ready(POLLIN, 1000) ? recv(socket_, buffer.data(), buffer.size(), 0) : 0;
    bytes.append(buffer.data(), std::max<ssize_t>(size, 0));
    return size > 0 && std::chrono::steady_clock::now() < deadline_;
  }

  void send(std::string_view bytes) {
    for (ssize_t size = 0; size >= 0 && !bytes.empty() && is_ready(POLLOUT, 30'000);) {
      size = ::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
      bytes.remove_prefix(std::max<ssize_t>(size, 0));
    }
  }

 private:
  [[nodiscard]] bool is_ready(short event, int milliseconds) const {
    pollfd wanted{socket_, event, 0};
    return poll(&wanted, 1, milliseconds) > 0;
  }

  socket_t socket_;
  std::chrono::steady_clock::time_point deadline_ =
      std::chrono::steady_clock::now() + std::chrono::seconds(10);
};

std::string refusal(const std::string& status, const std::string& reason) {
  return "HTTP/1.1 " + status +
         "\r\nContent-Type: text/plain; charset=utf-8\r\nConnection: close\r\n" +
         "Content-Length: " + std::to_string(reason.size()) + "\r\n\r\n" + reason;
}

/// Removes the headers of that name, and returns the value of the last.
std::string take_header(std::string& head, const std::string& name) {
  std::string value;
  for (std::size_t at = head.find("\r\n"); at + 2 < head.size();) {
    const std::size_t end = head.find("\r\n", at + 2);
    if (strncasecmp(head.c_str() + at + 2, (name + ":").c_str(), name.size() + 1) != 0) {
      at = end;
      continue;
    }
    const std::size_t start = head.find_first_not_of(' ', at + name.size() + 3);
    value = head.substr(start, end - start);
    head.erase(at, end - at);
  }
  return value;
}

/// The reply that refuses it, or nothing.
std::string read_request(Connection& connection, std::string& head, std::string& body) {
  const auto has_long_line = [&] {
    return std::min(head.find('\n'), head.size()) > most_line_bytes;
  };
  while (head.find("\r\n\r\n") == std::string::npos && !has_long_line() &&
         head.size() <= most_head_bytes && connection.receive(head)) {
  }
  const std::size_t end = head.find("\r\n\r\n");
  if (has_long_line())
    return refusal("414 URI Too Long", "the address is too long; send it as a body");
  if (std::min(end, head.size()) > most_head_bytes)
    return refusal("431 Request Header Fields Too Large", "the request's headers are too large");
  if (end == std::string::npos) return refusal("400 Bad Request", "the request cannot be read");
  body = head.substr(end + 4);
  head.resize(end + 4);
  for (const char* unwanted : {"Cookie", "Range", "Expect"}) take_header(head, unwanted);
  const std::string length = take_header(head, "Content-Length");
  std::size_t size = 0;
  const auto [rest, error] = std::from_chars(length.data(), length.data() + length.size(), size);
  if (!take_header(head, "Transfer-Encoding").empty() || size > most_body_bytes ||
      (!length.empty() && (error != std::errc() || rest != length.data() + length.size())))
    return refusal("413 Content Too Large",
                   "a body must state its length, which is at most 16 MiB");
  while (body.size() < size && connection.receive(body)) {
  }
  return body.size() == size ? ""
                             : refusal("400 Bad Request", "the body is not as long as it says");
}

}  // namespace

bool GatedServer::process_and_close_socket(socket_t socket) {
  Connection connection(socket);
  std::string head;
  std::string body;
  const std::string refused = read_request(connection, head, body);
  // A browser opens connections ahead of its requests, and would take a refusal for the next reply.
  if (!head.empty()) connection.send(refused.empty() ? reply_to(head, body) : refused);
  return true;
}

std::string GatedServer::reply_to(const std::string& head, const std::string& body) {
  httplib::detail::BufferStream stream;
  stream.write(head.data(), head.size());
  bool is_closed = false;
  const auto add_body = [&](httplib::Request& request) { request.body = body; };
  // Later versions of the library want the two addresses too.
  const auto process = [&](auto& self) {
    if constexpr (requires { self.process_request(stream, true, is_closed, add_body); }) {
      self.process_request(stream, true, is_closed, add_body);
    } else {
      self.process_request(stream, "", 0, "", 0, true, is_closed, add_body);
    }
  };
  process(*this);
  return stream.get_buffer().substr(head.size());
}

}  // namespace nonsep::cli
#endif
