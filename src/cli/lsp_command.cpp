// `whilec lsp`: the language server on standard input and output.
#include <unistd.h>

#include <cerrno>
#include <string>
#include <vector>

#include "cli/modes.h"
#include "cli/option_kinds.h"
#include "cli/reporter.h"
#include "lsp/framing.h"
#include "support/files.h"

namespace whilec::cli {
namespace {

constexpr Message<> kServerOnTerminal = defineMessage(
    "server-on-terminal", "'lsp' is for an editor to start, and now waits for its messages; Ctrl-C ends it");

class LspMode final : public Mode {
 public:
  LspMode() : Mode({"lsp", "", "serve an editor, as a language server"}) {}

  std::vector<Option> options() override {
    return {flag("--stdio", isStdioNamed_, "changes nothing, but many editors pass it")};
  }

  Status perform(const Arguments& arguments) override {
    if (isatty(STDIN_FILENO) != 0) Reporter(arguments).remark(kServerOnTerminal);
    lsp::Options defaults{arguments.compile, arguments.warnings};
    defaults.compile.messages = arguments.locale;
    lsp::Server server(defaults);
    lsp::FrameReader reader(server);

    constexpr size_t kMostAtOnce = size_t{1} << 16U;
    std::string bytes(kMostAtOnce, '\0');
    while (!server.hasExited()) {
      const ptrdiff_t count = readSome(STDIN_FILENO, bytes.data(), bytes.size());
      if (count < 0) throw FileError(kCannotRead(nameOfInput("-"), reasonOf(errno)));
      if (count == 0) break;
      reader.feed({bytes.data(), static_cast<size_t>(count)});
      for (const std::string& message : server.respond()) writeFile("-", lsp::framed(message));
    }
    return statusOf(server.wasShutDown());
  }

 private:
  bool isStdioNamed_ = false;
};

}  // namespace

std::unique_ptr<Mode> lspMode() { return std::make_unique<LspMode>(); }

}  // namespace whilec::cli
