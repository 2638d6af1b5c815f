// The HTTP library would hold a line of any length, refuse the cookies of other local programs, and
// cut a reply to a range. So each request passes this gate first.
#pragma once

#include <httplib.h>

#include <string>

namespace nonsep::cli {

/// It serves one request a connection, and a handler finds its body in Request::body.
class GatedServer : public httplib::Server {
 private:
  bool process_and_close_socket(socket_t socket) override;
  /// The bytes of the reply.
  std::string reply_to(const std::string& head, const std::string& body);
};

}  // namespace nonsep::cli
