#include "harness/harness.h"

#include <algorithm>
#include <array>

#include "driver/compile.h"
#include "support/decode.h"
#include "support/files.h"
#include "syntax/outline.h"

namespace whilec::trial {
namespace {

using lang::whilelang::kDialects;

template <typename Mode>
bool accepts(const Source& source, const Mode& mode) {
  Diagnostics diagnostics;
  mode(diagnostics);
  showDiagnostics(source, diagnostics);
  return !diagnostics.failed();
}

void requireCompiles(const Source& source, const driver::Options& options) {
  Diagnostics diagnostics;
  const bool compiles = driver::compile(source, options, diagnostics).has_value();
  // A diagram may be refused, with an error: a structogram cannot show jumps.
  require(compiles || (isDiagram(options.emit) && diagnostics.hasErrors()), "a checked program compiles");
}

}  // namespace

const lang::whilelang::Dialect* chooseDialect(size_t choice) {
  constexpr std::array kLists{"all", "all,ternary=open,for=exclusive,repeat=done,increment=new,goto=if"};
  lang::whilelang::Extensions extensions;
  // Half of the choices have none.
  if (const size_t list = choice % (2 * kLists.size()); list < kLists.size()) extensions.add(kLists[list]);
  return withExtensions(kDialects[choice % kDialects.size()], extensions);
}

void showDiagnostics(const Source& source, const Diagnostics& diagnostics) {
  const std::string shown = renderText(source, diagnostics, false) + renderJson(source, diagnostics);
  const auto isControl = [](unsigned char byte) { return byte < ' ' && byte != '\n' && byte != '\t'; };
  require(std::none_of(shown.begin(), shown.end(), isControl), "messages hold no control bytes");
  require(shown.empty() == diagnostics.empty(), "every diagnostic is shown");
}

void tryLanguage(lang::Language language, std::string_view bytes) try {
  const Source source = decodeSource("fuzzed", std::string(bytes));
  // The length picks the options, so that the input stays a plain source file.
  const size_t choice = bytes.size();
  driver::Options options{.language = language,
                          .basicIf = choice % 3 == 0 ? lang::BasicIf::Else : lang::BasicIf::Skip,
                          .dialect = chooseDialect(choice / 7),
                          .messages = static_cast<Locale>(choice / 4 % std::size(kLocaleCodes)),
                          .debugInfo = choice % 5 == 0,
                          .verify = true};
  const auto passes = [&](lang::Stage stage) {
    return accepts(source, [&](Diagnostics& found) {
      const lang::Syntax syntax = driver::analyse(source, options, stage, found);
      lang::listRules(syntax, driver::languageOptions(source, options));
      syntax::outline(syntax);
    });
  };
  const bool lexes = passes(lang::Stage::Lex);
  const bool parses = passes(lang::Stage::Parse);
  const bool checks = passes(lang::Stage::Check);
  require(lexes || !parses, "what parses also lexes");
  require(parses || !checks, "what checks also parses");
  if (!checks) {
    Diagnostics diagnostics;
    require(!driver::compile(source, options, diagnostics), "a faulty program gives no code");
    return;
  }

  for (x86::Target target : {x86::Target::X86_64, x86::Target::I386}) {
    options.target = target;
    options.optimise = true;
    options.emit = driver::Emit::Object;
    requireCompiles(source, options);
  }
  options.target = choice / 2 % 2 == 0 ? x86::Target::X86_64 : x86::Target::I386;
  options.optimise = false;
  requireCompiles(source, options);
  options.optimise = choice % 2 == 0;
  options.emit = static_cast<driver::Emit>(choice % (static_cast<size_t>(driver::Emit::ExplorerData) + 1));
  requireCompiles(source, options);
} catch (const FileError&) {
  // The bytes begin like a file that is not text.
}

}  // namespace whilec::trial

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t count) {
  whilec::trial::tryInput({reinterpret_cast<const char*>(bytes), count});
  return 0;
}
