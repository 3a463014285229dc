#include "driver/compile.h"

#include <algorithm>

#include "advice/advice.h"
#include "diagram/diagram.h"
#include "driver/runtime.h"
#include "elf/writer.h"
#include "ir/printer.h"
#include "ir/verifier.h"
#include "lang/basic/line.h"
#include "opt/pipeline.h"
#include "report/dot.h"
#include "report/explorer.h"
#include "report/explorer_data.h"
#include "report/listing.h"
#include "warnings/warnings.h"
#include "x86/encoder.h"
#include "x86/generate.h"
#include "x86/nasm.h"

namespace whilec::driver {
namespace {

constexpr std::string_view kLowering = "lower";

lang::Language languageOf(const Source& source, const Options& options) {
  if (options.language) return *options.language;
  if (options.presumedLanguage && !lang::languageOfName(source.name())) return *options.presumedLanguage;
  return lang::detectLanguage(source);
}

void endStage(const Options& options, std::string_view stage) {
  if (options.onStage) options.onStage(stage);
}

void endPass(const Options& options, std::string_view pass, const ir::Function& function) {
  endStage(options, pass);
  if (options.onPass) options.onPass(pass, function);
  if (!options.verify) return;
  ir::verify(function, pass);
  endStage(options, "verify");
}

x86::GenerateOptions generationOptions(const Options& options) {
  return {.target = options.target,
          .optimise = options.optimise,
          .linksRuntime = options.emit == Emit::Executable,
          .annotate = !isBinary(options.emit),
          .pack = isBinary(options.emit) && !options.debugInfo,
          .checkAllocation = options.verify,
          .onStage = options.onStage};
}

std::string emitMachineCode(const x86::Code& code, const Source& source, const Options& options) {
  const x86::Encoding encoding = x86::encode(code);
  endStage(options, "encode");
  if (options.emit == Emit::Assembly) return x86::printNasm(code, encoding, source);
  if (options.emit == Emit::Listing) return report::printListing(code, encoding, source);

  const elf::Options file{.debug = options.debugInfo, .directory = options.folder};
  if (options.emit == Emit::Object) return elf::writeObject(code, encoding, source, file);
  return elf::writeExecutable(code, encoding, source, standaloneRuntime(options.target, options.messages),
                              file);
}

ir::Function lower(const lang::Syntax& syntax, const Options& options) {
  ir::Function function = lang::lower(syntax, languageOptions(syntax.source, options));
  function.target = x86::capabilitiesOf(options.target);
  function.target.vectorBits = std::min(function.target.vectorBits, options.vectorBits);
  endPass(options, kLowering, function);
  return function;
}

// The syntax is dropped before the later stages take their memory.
std::optional<ir::Function> lower(const Source& source, const Options& options, Diagnostics& diagnostics) {
  const lang::Syntax syntax = analyse(source, options, lang::Stage::Check, diagnostics);
  if (diagnostics.failed()) return std::nullopt;
  return lower(syntax, options);
}

void optimise(ir::Function& function, const Options& options) {
  if (!options.optimise) return;
  opt::optimise(function,
                [&](std::string_view pass, const ir::Function& after) { endPass(options, pass, after); },
                options.skippedPasses, {.verify = options.verify});
}

std::optional<std::string> draw(const Source& source, Options options, Diagnostics& diagnostics) {
  options.keepsLexemes = true;
  const lang::Syntax syntax = analyse(source, options, lang::Stage::Check, diagnostics);
  if (diagnostics.failed()) return std::nullopt;
  const auto drawing = options.emit == Emit::Flowchart ? diagram::drawFlowchart : diagram::drawStructogram;
  return drawing(syntax, options.messages, diagnostics);
}

}  // namespace

std::vector<std::string_view> passNames() {
  std::vector<std::string_view> names = opt::passNames();
  names.insert(names.begin(), kLowering);
  return names;
}

lang::Options languageOptions(const Source& source, const Options& options) {
  return {.language = languageOf(source, options),
          .dialect = options.dialect,
          .basicIf = options.basicIf,
          .keepsLexemes = options.keepsLexemes,
          .word = x86::wordOf(options.target),
          .messages = options.messages,
          .markStatements = options.markStatements};
}

lang::Syntax analyse(const Source& source, const Options& options, lang::Stage stage,
                     Diagnostics& diagnostics) {
  const lang::Options chosen = languageOptions(source, options);
  lang::Syntax syntax = lang::read(source, chosen, stage);
  if (!syntax.errors.empty()) {
    advice::explain(syntax, chosen, stage, diagnostics);
  } else if (stage == lang::Stage::Check) {
    warnings::warn(syntax, chosen, diagnostics);
  }
  if (syntax.language == lang::Language::Basic && options.namesLines)
    lang::basic::nameLines(source, diagnostics);
  return syntax;
}

std::optional<ir::Function> translate(const Source& source, const Options& options,
                                      Diagnostics& diagnostics) {
  std::optional<ir::Function> function = lower(source, options, diagnostics);
  if (function) optimise(*function, options);
  return function;
}

std::string emit(ir::Function function, const Source& source, const Options& options) {
  optimise(function, options);
  if (options.emit == Emit::Ir) return ir::print(function);
  if (options.emit == Emit::Cfg) return report::dotGraph(function, source);
  return emitMachineCode(x86::generate(function, generationOptions(options)), source, options);
}

std::string explore(const Source& source, const Options& options, Diagnostics& diagnostics) {
  Options withLexemes = options;
  withLexemes.keepsLexemes = true;
  const lang::Syntax syntax = analyse(source, withLexemes, lang::Stage::Check, diagnostics);
  std::optional<ir::Function> function;
  if (!diagnostics.failed()) function = lower(syntax, options);
  std::string data = report::explorerData(syntax, languageOptions(source, options), diagnostics,
                                          std::move(function), generationOptions(options));
  if (options.emit == Emit::Html) data = report::explorerPage(data);
  endStage(options, "format");
  return data;
}

std::optional<std::string> compile(const Source& source, const Options& options, Diagnostics& diagnostics) {
  if (isDiagram(options.emit)) return draw(source, options, diagnostics);
  if (isExplorer(options.emit)) {
    std::string page = explore(source, options, diagnostics);
    return diagnostics.failed() ? std::nullopt : std::optional(std::move(page));
  }
  std::optional<ir::Function> function = lower(source, options, diagnostics);
  if (!function) return std::nullopt;
  std::string bytes = emit(std::move(*function), source, options);
  endStage(options, "format");
  return bytes;
}

}  // namespace whilec::driver
