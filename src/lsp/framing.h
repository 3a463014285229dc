// On a stream, each message follows a header that gives its length.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "lsp/server.h"

namespace whilec::lsp {

std::string framed(std::string_view message);

// Hands a server the messages of a stream, in whatever pieces that comes. After a bad header it rejects one
// message, and then drops all up to the next good header. JSON cannot hold one, so no text is taken for it.
class FrameReader {
 public:
  explicit FrameReader(Server& server) : server_(server) {}

  void feed(std::string_view bytes);

 private:
  void readHeader(std::string_view header);
  void loseTrack(ErrorCode code, std::string_view reason);

  Server& server_;
  std::string unread_;
  std::optional<size_t> awaited_;  // the length of the message whose header has been read
  bool isLost_ = false;
};

}  // namespace whilec::lsp
