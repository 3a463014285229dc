#include "driver/compile.h"

#include <algorithm>

#include "driver/runtime.h"
#include "elf/writer.h"
#include "ir/printer.h"
#include "ir/verifier.h"
#include "opt/pipeline.h"
#include "report/dot.h"
#include "report/explorer.h"
#include "report/explorer_data.h"
#include "report/listing.h"
#include "x86/encoder.h"
#include "x86/generate.h"
#include "x86/nasm.h"

namespace whilec::driver {
namespace {

constexpr std::string_view kLowering = "lower";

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

std::optional<ir::Function> lower(const Source& source, const Options& options, Diagnostics& diagnostics) {
  std::optional<ir::Function> function =
      frontEndFor(source, options).lower(source, languageOptions(options), diagnostics);
  if (!function || diagnostics.failed()) return std::nullopt;
  function->target = x86::capabilitiesOf(options.target);
  function->target.vectorBits = std::min(function->target.vectorBits, options.vectorBits);
  endPass(options, kLowering, *function);
  return function;
}

void optimise(ir::Function& function, const Options& options) {
  if (!options.optimise) return;
  opt::optimise(
      function, [&](std::string_view pass, const ir::Function& after) { endPass(options, pass, after); },
      options.skippedPasses);
}

std::string emit(ir::Function function, const Source& source, const Options& options) {
  if (options.emit == Emit::Html || options.emit == Emit::ExplorerData) {
    const auto explore = options.emit == Emit::Html ? report::explorerPage : report::explorerData;
    return explore(source, frontEndFor(source, options), languageOptions(options), std::move(function),
                   generationOptions(options));
  }
  optimise(function, options);
  if (options.emit == Emit::Ir) return ir::print(function);
  if (options.emit == Emit::Cfg) return report::dotGraph(function, source);
  return emitMachineCode(x86::generate(function, generationOptions(options)), source, options);
}

}  // namespace

std::vector<std::string_view> passNames() {
  std::vector<std::string_view> names = opt::passNames();
  names.insert(names.begin(), kLowering);
  return names;
}

const lang::FrontEnd& frontEndFor(const Source& source, const Options& options) {
  return lang::frontEnd(options.language ? *options.language : lang::detectLanguage(source));
}

lang::Options languageOptions(const Options& options) {
  return {.basicIf = options.basicIf,
          .word = x86::wordOf(options.target),
          .dialect = options.dialect,
          .messages = options.messages,
          .markStatements = options.markStatements};
}

std::optional<ir::Function> translate(const Source& source, const Options& options,
                                      Diagnostics& diagnostics) {
  std::optional<ir::Function> function = lower(source, options, diagnostics);
  if (function) optimise(*function, options);
  return function;
}

std::optional<std::string> compile(const Source& source, const Options& options, Diagnostics& diagnostics) {
  std::optional<ir::Function> function = lower(source, options, diagnostics);
  if (!function) return std::nullopt;
  std::string bytes = emit(std::move(*function), source, options);
  endStage(options, "format");
  return bytes;
}

}  // namespace whilec::driver
