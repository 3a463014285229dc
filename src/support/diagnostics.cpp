#include "support/diagnostics.h"

#include <algorithm>
#include <iterator>

#include "support/unicode.h"

namespace whilec {
namespace {

bool comesFirst(const Diagnostic& left, const Diagnostic& right) {
  return left.span.offset < right.span.offset;
}

}  // namespace

Diagnostic& Diagnostic::note(Span place, std::string remark) {
  notes.push_back({place, std::move(remark)});
  return *this;
}

Diagnostic& Diagnostic::mend(Span place, std::string replacement, std::string advice) {
  notes.push_back({place, std::move(advice), std::move(replacement)});
  return *this;
}

Diagnostic& Diagnostics::keep(std::vector<Diagnostic>& list, Diagnostic diagnostic) {
  const auto position = std::upper_bound(list.begin(), list.end(), diagnostic, comesFirst) - list.begin();
  if (stopped_ || static_cast<size_t>(position) == kLimit) return dropped_ = std::move(diagnostic);
  if (list.size() == kLimit) list.pop_back();
  return *list.insert(list.begin() + position, std::move(diagnostic));
}

Diagnostic& Diagnostics::error(Span span, std::string text) {
  return keep(errors_, {Severity::Error, span, std::move(text)});
}

Diagnostic& Diagnostics::warning(Span span, std::string text) {
  return keep(warnings_, {Severity::Warning, span, std::move(text)});
}

Diagnostic& Diagnostics::fatal(Span span, std::string text) {
  Diagnostic& kept = error(span, std::move(text));
  stopped_ = true;
  return kept;
}

std::vector<Diagnostic> Diagnostics::sorted() const {
  std::vector<Diagnostic> all;
  std::merge(errors_.begin(), errors_.end(), warnings_.begin(), warnings_.end(), std::back_inserter(all),
             comesFirst);
  return all;
}

std::string quote(std::string_view text) {
  constexpr size_t kLongest = 48;
  const size_t shown = skipCharacters(text, 0, kLongest);
  return '\'' + printable(text.substr(0, shown)) + (shown < text.size() ? "...'" : "'");
}

}  // namespace whilec
