// Any lines typed into the BASIC-lite environment. Its files lie in memory, and RUN only checks.
#include <map>
#include <stdexcept>

#include "driver/compile.h"
#include "harness/harness.h"
#include "ide/session.h"
#include "support/decode.h"

namespace whilec::trial {
namespace {

class MemoryHost : public ide::Host {
 public:
  // The whole input is also there as a file, so that LOAD meets text that SAVE never wrote.
  explicit MemoryHost(std::string_view bytes) { files_["input"] = bytes; }

  void print(std::string_view /*text*/) override {}
  void report(const Source& source, const Diagnostics& diagnostics) override {
    showDiagnostics(source, diagnostics);
    errors += diagnostics.failed() ? 1 : 0;
  }
  bool confirm(std::string_view /*question*/) override { return ++questions_ % 3 != 0; }
  Source load(const std::string& name) override {
    if (!files_.contains(name)) throw std::runtime_error("there is no such file");
    return decodeSource("loaded", files_[name]);
  }
  void save(const std::string& name, std::string_view text) override {
    if (name == "full") throw std::runtime_error("the disk is full");
    files_[name] = text;
  }
  void run(const Source& program) override {
    Diagnostics diagnostics;
    driver::analyse(program, {.language = lang::Language::Basic}, lang::Stage::Check, diagnostics);
    report(program, diagnostics);
  }

  int errors = 0;

 private:
  std::map<std::string, std::string> files_;
  int questions_ = 0;
};

}  // namespace

void tryInput(std::string_view bytes) {
  MemoryHost host(bytes);
  ide::Session session(host);
  while (!bytes.empty() && !session.hasEnded()) {
    const std::string_view line = bytes.substr(0, bytes.find('\n'));
    bytes.remove_prefix(std::min(line.size() + 1, bytes.size()));
    const std::string before = session.program().listing();
    host.errors = 0;
    session.obey(line);
    // A carriage return, or a byte-order mark, can make several lines of one.
    const bool isOneLine = line.find_first_of("\r\xFE") == std::string_view::npos;
    require(host.errors == 0 || !isOneLine || session.program().listing() == before,
            "an error loses nothing");
  }

  host.save("last", session.program().listing());
  ide::Session next(host);
  require(next.load("last"), "a saved program loads");
  require(next.program().listing() == session.program().listing(), "a saved program loads unchanged");
}

}  // namespace whilec::trial
