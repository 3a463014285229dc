// The language server: messages of JSON-RPC in, and messages out. It needs no operating system and throws
// nothing, so the same code serves `whilec lsp`, the playground and the extension for VS Code.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "lsp/protocol.h"
#include "lsp/settings.h"
#include "lsp/workspace.h"
#include "support/files.h"

namespace whilec::lsp {

// Room for the largest source, with its line ends and quotes escaped.
constexpr size_t kLargestMessage = 2 * kLargestSource;

class Server {
 public:
  explicit Server(const Options& defaults = {}) : workspace_(defaults) {}

  // Takes one message, which waits until `respond`. So a request can be cancelled by a message that comes
  // with it, and many changes in a row cost one check.
  void receive(std::string_view message);
  // In place of a message that could not be taken.
  void reject(ErrorCode code, std::string_view reason);

  // The responses to all that waits, and the diagnostics of what it changed. Each is one line of JSON.
  std::vector<std::string> respond();

  bool hasExited() const { return state_ == State::Exited; }
  // The protocol wants the status 0 only then.
  bool wasShutDown() const { return wasShutDown_; }

 private:
  enum class State : uint8_t { New, Running, Exited };

  struct Waiting {
    Json message;
    Json rejection;  // the body of the response, if the message could not be read
  };

  void handle(const Json& message);
  Json answer(std::string_view method, const Json& params);
  Json initialize(const Json& params);
  void heed(std::string_view method, const Json& params);
  void publishChanged();
  void show(const std::vector<Text>& complaints);
  void notify(std::string_view method, Json params);
  void reply(const Json& id, Json body);
  void send(Json message);

  State state_ = State::New;
  bool wasShutDown_ = false;
  ClientFeatures client_;
  Workspace workspace_;
  std::vector<Waiting> waiting_;
  std::set<std::string> cancelled_;  // the JSON of each id
  std::vector<std::string> outbox_;
};

}  // namespace whilec::lsp
