// Any text as a document in an editor: each feature of the language server, and the formatter.
#include <algorithm>
#include <string>
#include <vector>

#include "format/layout.h"
#include "format/renumber.h"
#include "harness/harness.h"
#include "lsp/features.h"
#include "support/mends.h"
#include "support/unicode.h"

namespace whilec::trial {
namespace {

using lsp::Json;
using lsp::Snapshot;

void requireRangesInText(const Json& json, const Snapshot& document) {
  if (json.contains("start")) {
    const std::optional<lsp::TextRange> range = lsp::readRange(json);
    require(range && document.positions.rangeOf(document.positions.spanOf(*range)) == json,
            "a range lies in the text");
  } else if (json.is_structured()) {
    for (const Json& part : json) requireRangesInText(part, document);
  }
}

void tryFeatures(const Snapshot& document, size_t choice) {
  const bool isRich = choice % 2 == 0;
  const lsp::ClientFeatures client{isRich, isRich, isRich, isRich, isRich};
  const Json params = {{"newName", choice % 4 < 2 ? "n" : "15"}, {"ch", choice % 8 < 4 ? "\n" : "e"}};
  const std::string_view text = document.source.text();
  const Span whole{0, static_cast<uint32_t>(text.size())};
  for (const auto feature : {lsp::listDiagnostics, lsp::codeActions, lsp::colours, lsp::documentSymbols,
                             lsp::foldingRanges, lsp::formatting}) {
    requireRangesInText(feature({document, client, params, whole}), document);
  }
  for (const size_t characters : {choice % 16, choice % 61, choice / 2, choice}) {
    const Span cursor{static_cast<uint32_t>(skipCharacters(text, 0, characters)), 0};
    for (const auto feature : {lsp::hover, lsp::completions, lsp::definition, lsp::references,
                               lsp::renameEntity, lsp::indentation, lsp::colours}) {
      requireRangesInText(feature({document, client, params, cursor}), document);
    }
  }
}

bool parses(const Snapshot& document) {
  return std::ranges::none_of(document.syntax.errors, &syntax::Error::isSyntactic);
}

void tryFormatter(const Snapshot& document) {
  Diagnostics refusal;
  const std::string_view text = document.source.text();
  const Snapshot tidy("tidy", applyEdits(text, format::layOut(document.syntax, refusal).value()),
                      document.settings);
  const auto areSame = [&](const syntax::Lexeme& old, const syntax::Lexeme& now) {
    return old.kind == now.kind && old.span.in(document.source) == now.span.in(tidy.source);
  };
  require(std::ranges::equal(document.syntax.lexemes, tidy.syntax.lexemes, areSame),
          "formatting keeps each lexeme");
  require(parses(tidy) && format::layOut(tidy.syntax, refusal).value().empty(),
          "formatting twice is formatting once");

  if (const auto edits = format::renumber(document.syntax, refusal)) {
    const Snapshot renumbered("renumbered", applyEdits(text, *edits), document.settings);
    const auto areAlike = [](const syntax::Statement& old, const syntax::Statement& now) {
      return old.action == now.action && old.partner == now.partner;
    };
    require(std::ranges::equal(document.syntax.statements, renumbered.syntax.statements, areAlike),
            "renumbering keeps each line and each jump");
  }
}

}  // namespace

void tryInput(std::string_view bytes) {
  if (findInvalidUtf8(bytes) != std::string_view::npos) return;  // JSON cannot carry it.
  // The first word picks the language, and the length all else, so that the input stays a plain source file.
  const size_t choice = bytes.size();
  const Snapshot document("fuzzed", std::string(bytes), {{.dialect = chooseDialect(choice)}});
  tryFeatures(document, choice);
  if (parses(document)) tryFormatter(document);
}

}  // namespace whilec::trial
