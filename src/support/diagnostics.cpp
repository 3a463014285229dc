#include "support/diagnostics.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "support/unicode.h"

namespace whilec {
namespace {

bool comesFirst(const Diagnostic& left, const Diagnostic& right) {
  return left.span.offset < right.span.offset;
}

}  // namespace

void sortEdits(std::vector<Edit>& edits) {
  std::stable_sort(edits.begin(), edits.end(), [](const Edit& left, const Edit& right) {
    return std::pair(left.span.offset, left.span.length) < std::pair(right.span.offset, right.span.length);
  });
}

Diagnostic& Diagnostic::note(Span place, Text remark) {
  notes.push_back({place, std::move(remark)});
  return *this;
}

Diagnostic& Diagnostic::suggest(Setting setting, Text advice) {
  note({}, std::move(advice)).notes.back().setting = std::move(setting);
  return *this;
}

Diagnostic& Diagnostic::mend(Span place, std::string replacement, Text advice, Sure sure) {
  return mend({Edit{place, std::move(replacement)}}, std::move(advice), sure);
}

Diagnostic& Diagnostic::mend(std::vector<Edit> edits, Text advice, Sure sure) {
  sortEdits(edits);
  const Span whole = edits.empty() ? Span() : edits.front().span.through(edits.back().span);
  notes.push_back({whole, std::move(advice), std::move(edits), sure});
  return *this;
}

Diagnostic& Diagnostics::keep(std::vector<Diagnostic>& list, Diagnostic diagnostic) {
  if (diagnostic.name.empty()) diagnostic.name = diagnostic.text.name();
  const auto position = std::upper_bound(list.begin(), list.end(), diagnostic, comesFirst) - list.begin();
  if (stopped_ || static_cast<size_t>(position) == limit_) return dropped_ = std::move(diagnostic);
  if (list.size() == limit_) list.pop_back();
  return *list.insert(list.begin() + position, std::move(diagnostic));
}

Diagnostic& Diagnostics::error(Span span, Text text) {
  return keep(errors_, {Severity::Error, span, std::move(text)});
}

Diagnostic& Diagnostics::warning(Span span, Text text) {
  const std::vector<std::string>& silenced = policy_.silenced;
  if (std::find(silenced.begin(), silenced.end(), text.name()) != silenced.end()) return dropped_ = {};
  return keep(warnings_, {policy_.areErrors ? Severity::Error : Severity::Warning, span, std::move(text)});
}

Diagnostic& Diagnostics::fatal(Span span, Text text) {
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
