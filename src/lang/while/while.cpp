#include "lang/while/while.h"

namespace whilec::lang::whilelang {

const FrontEnd& frontEnd() {
  static constexpr FrontEnd kFrontEnd{
      .tokens = listTokens,
      .rules =
          [](const Source& source, const Options& /*options*/, Diagnostics& diagnostics) {
            const Program program = parse(source, diagnostics);
            return diagnostics.failed() ? std::string() : listRules(program);
          },
      .outline =
          [](const Source& source, const Options& /*options*/, Diagnostics& diagnostics) {
            const Program program = parse(source, diagnostics);
            return diagnostics.failed() ? std::vector<OutlineNode>() : outline(program, source);
          },
      .check = [](const Source& source, const Options& options,
                  Diagnostics& diagnostics) { analyse(source, options, diagnostics); },
      .lower =
          [](const Source& source, const Options& options, Diagnostics& diagnostics) {
            const Program program = analyse(source, options, diagnostics);
            return diagnostics.failed() ? std::nullopt : std::optional(lower(program, source, options));
          },
  };
  return kFrontEnd;
}

}  // namespace whilec::lang::whilelang
