// Any bytes as what a client sends to the language server: first a message on each line, and then as a
// stream.
#include <algorithm>
#include <string>

#include "harness/harness.h"
#include "lsp/framing.h"

namespace whilec::trial {
namespace {

using lsp::Json;

// Gives how many responses there were.
size_t hear(lsp::Server& server) {
  size_t responses = 0;
  for (const std::string& text : server.respond()) {
    const Json message = Json::parse(text, nullptr, false);
    require(message.count("result") + message.count("error") + message.count("method") == 1,
            "the server says nothing but responses and notifications");
    responses += message.count("id");
  }
  return responses;
}

}  // namespace

void tryInput(std::string_view bytes) {
  lsp::Server server;
  for (std::string_view rest = bytes; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    server.receive(line);
    require(hear(server) <= 1, "a message gets at most one response");
  }
  server.receive(R"({"id": 0, "method": "shutdown"})");
  require(hear(server) == (server.hasExited() ? 0 : 1), "the server lives on");

  lsp::Server streamed;
  lsp::FrameReader reader(streamed);
  reader.feed(bytes.substr(0, bytes.size() / 2));
  reader.feed(bytes.substr(bytes.size() / 2));
  hear(streamed);
}

}  // namespace whilec::trial
