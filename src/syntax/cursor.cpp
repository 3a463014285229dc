#include "syntax/cursor.h"

#include <fmt/format.h>

#include <utility>

namespace whilec::syntax {

Diagnostic& Reporter::error(Span span, std::string text) {
  if (std::exchange(recovering_, true)) return dropped_ = {};
  return diagnostics_.error(span, std::move(text));
}

Diagnostic& Reporter::expected(std::string_view what, Span found, Span previous) {
  const std::string_view text = found.in(source_);
  if (!text.empty() && text != "\n")
    return error(found, fmt::format("expected {}, found {}", what, quote(text)));
  return error(previous.after(),
               fmt::format("expected {}, found the end of the {}", what, text.empty() ? "file" : "line"));
}

void Reporter::reportTooDeep(Nested what, Span span) {
  constexpr std::array kNames{"blocks", "brackets", "prefix operators"};
  diagnostics_.fatal(span, fmt::format("{} are nested too deeply: the limit is {} levels",
                                       kNames[static_cast<size_t>(what)], kDeepestNesting));
}

}  // namespace whilec::syntax
