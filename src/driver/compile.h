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

enum class Emit : uint8_t { Executable, Object, Assembly, Listing, Ir, Cfg, Html };

constexpr bool isBinary(Emit emit) { return emit == Emit::Executable || emit == Emit::Object; }

struct Options {
  std::optional<lang::Language> language{};  // detected if not given
  lang::BasicIf basicIf = lang::BasicIf::Skip;
  x86::Target target = x86::Target::X86_64;
  Emit emit = Emit::Executable;
  bool optimise = true;
  bool debugInfo = false;
  // Verify the IR after each pass and prove the register allocation. A fault throws std::logic_error.
  bool verify = false;
  // Sees the IR after lowering, and after each pass.
  std::function<void(std::string_view pass, const ir::Function&)> onPass{};
  // Called as each stage ends, the passes included.
  std::function<void(std::string_view stage)> onStage{};
};

// What Options::onPass may see, in order. The first is the lowering, which alone runs at -O0.
std::vector<std::string_view> passNames();

const lang::FrontEnd& frontEndFor(const Source& source, const Options& options);
lang::Options languageOptions(const Options& options);

// Gives nothing if the source has errors; they are then in `diagnostics`.
std::optional<std::string> compile(const Source& source, const Options& options, Diagnostics& diagnostics);

}  // namespace whilec::driver
