#include "syntax/cursor.h"

#include <utility>

#include "syntax/messages.h"

namespace whilec::syntax {

Diagnostic& Reporter::error(Span span, Text text) {
  if (std::exchange(recovering_, true)) return dropped_ = {};
  return diagnostics_.error(span, std::move(text));
}

Text Reporter::describe(Span token) const {
  const std::string_view text = token.in(source_);
  return text.empty() ? Text(kEndOfFile) : text == "\n" ? Text(kEndOfLine) : Text::verbatim(quote(text));
}

void Reporter::reportTooDeep(Nested what, Span span) {
  constexpr std::array kTooDeep{kDeepBlocks, kDeepBrackets, kDeepPrefixes};
  diagnostics_.fatal(span, kTooDeep[static_cast<size_t>(what)](kDeepestNesting));
}

}  // namespace whilec::syntax
