// Chains the stages of one language into a FrontEnd. A stage that needs a sound tree runs only if
// those before it found no error.
#pragma once

#include "lang/front_end.h"

namespace whilec::lang {

// Gives a stage the options only if it wants them.
template <auto stage>
auto runStage(const Source& source, const Options& options, Diagnostics& diagnostics) {
  if constexpr (requires { stage(source, diagnostics); }) {
    return stage(source, diagnostics);
  } else {
    return stage(source, options, diagnostics);
  }
}

template <auto listTokens, auto parse, auto analyse, auto listRules, auto outline, auto lower>
constexpr FrontEnd kChainedStages{
    .lex = runStage<listTokens>,
    .rules =
        [](const Source& source, const Options& options, Diagnostics& diagnostics) {
          const auto program = runStage<parse>(source, options, diagnostics);
          return diagnostics.failed() ? std::string() : listRules(program);
        },
    .outline =
        [](const Source& source, const Options& options, Diagnostics& diagnostics) {
          const auto program = runStage<parse>(source, options, diagnostics);
          return diagnostics.failed() ? std::vector<OutlineNode>() : outline(program, source);
        },
    .check = [](const Source& source, const Options& options,
                Diagnostics& diagnostics) { analyse(source, options, diagnostics); },
    .lower =
        [](const Source& source, const Options& options, Diagnostics& diagnostics) {
          const auto program = analyse(source, options, diagnostics);
          return diagnostics.failed() ? std::nullopt : std::optional(lower(program, source, options));
        },
};

}  // namespace whilec::lang
