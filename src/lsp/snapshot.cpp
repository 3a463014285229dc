#include "lsp/snapshot.h"

#include <string_view>
#include <utility>

#include "support/decode.h"
#include "support/files.h"

namespace whilec::lsp {
namespace {

constexpr Message<1> kDocumentTooLarge =
    defineMessage("document-too-large", "the program is larger than the limit of {size} MiB");

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

// A text past the limit is not read at all.
std::string decoded(std::string_view text) {
  if (text.size() > kLargestSource) return "";
  if (text.starts_with(kByteOrderMark)) text.remove_prefix(kByteOrderMark.size());
  std::string unified(text);
  unifyLineEnds(unified);
  return unified;
}

Options settingsFor(const Source& source, Options settings) {
  settings.compile.language = driver::languageOptions(source, settings.compile).language;
  settings.compile.keepsLexemes = true;
  settings.compile.namesLines = false;
  return settings;
}

}  // namespace

Snapshot::Snapshot(const std::string& uri, const std::string& text, const Options& chosen)
    : source(uri, decoded(text)),
      settings(settingsFor(source, chosen)),
      positions(source, text.starts_with(kByteOrderMark) ? 1 : 0),
      diagnostics(settings.warnings),
      syntax(driver::analyse(source, settings.compile, lang::Stage::Check, diagnostics)) {
  if (text.size() <= kLargestSource) return;
  diagnostics.clear();
  diagnostics.error({}, kDocumentTooLarge(kLargestSource >> 20U));
}

const format::Locator& Snapshot::locator() const { return locator_ ? *locator_ : locator_.emplace(syntax); }

const std::vector<Mention>& Snapshot::mentions() const {
  return mentions_ ? *mentions_ : mentions_.emplace(findMentions(syntax, locator()));
}

}  // namespace whilec::lsp
