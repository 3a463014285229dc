// The whole compiler as one call: a source and options in, the bytes of a file out.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ir/function.h"
#include "lang/front_end.h"
#include "support/diagnostics.h"
#include "support/source.h"
#include "x86/target.h"

namespace whilec::driver {

// ExplorerData is what the HTML page shows, without the page.
enum class Emit : uint8_t {
  Executable,
  Object,
  Assembly,
  Listing,
  Ir,
  Cfg,
  Flowchart,
  Structogram,
  Html,
  ExplorerData
};

constexpr bool isBinary(Emit emit) { return emit == Emit::Executable || emit == Emit::Object; }
constexpr bool isDiagram(Emit emit) { return emit == Emit::Flowchart || emit == Emit::Structogram; }
constexpr bool isExplorer(Emit emit) { return emit == Emit::Html || emit == Emit::ExplorerData; }

struct Options {
  std::optional<lang::Language> language{};          // detected if not given
  std::optional<lang::Language> presumedLanguage{};  // of a file whose name does not tell its language
  lang::BasicIf basicIf = lang::BasicIf::Skip;
  const lang::whilelang::Dialect* dialect = lang::whilelang::kDialects.data();
  Locale messages = Locale::English;  // of the program's run-time errors
  x86::Target target = x86::Target::X86_64;
  Emit emit = Emit::Executable;
  bool optimise = true;
  int vectorBits = 512;  // the widest that the optimiser may use
  std::vector<std::string> skippedPasses{};
  bool markStatements = false;  // for the interpreter to step through; only without optimisation
  bool keepsLexemes = false;    // in what `analyse` gives
  bool namesLines = true;       // BASIC-lite's messages begin with the number of their line
  bool debugInfo = false;
  std::string folder = ".";  // where a debugger is to look for the source
  // Verify the IR after each pass and prove the register allocation. A fault throws std::logic_error.
  bool verify = false;
  // Sees the IR after lowering, and after each pass.
  std::function<void(std::string_view pass, const ir::Function&)> onPass{};
  // Called as each stage ends, the passes included.
  std::function<void(std::string_view stage)> onStage{};
};

// What Options::onPass may see, in order. The first is the lowering, which alone runs at -O0.
std::vector<std::string_view> passNames();

lang::Options languageOptions(const Source& source, const Options& options);

// The front end, up to a stage. It explains the errors, or else warns.
lang::Syntax analyse(const Source& source, const Options& options, lang::Stage stage,
                     Diagnostics& diagnostics);

// The IR as the back end would get it, for the interpreter. Gives nothing if the source has errors.
std::optional<ir::Function> translate(const Source& source, const Options& options, Diagnostics& diagnostics);

// The rest of a compile, for a function that `translate` gave without optimising. Not for the explorer.
std::string emit(ir::Function function, const Source& source, const Options& options);

// The explorer's page, or its data. Of a faulty program it shows what the front end made.
std::string explore(const Source& source, const Options& options, Diagnostics& diagnostics);

// Gives nothing if the source has errors; they are then in `diagnostics`.
std::optional<std::string> compile(const Source& source, const Options& options, Diagnostics& diagnostics);

}  // namespace whilec::driver
