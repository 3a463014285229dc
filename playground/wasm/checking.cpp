// What the editor shows as the text changes: colours, messages and mends.
#include <algorithm>
#include <array>
#include <vector>

#include "requests.h"

namespace whilec::playground {
namespace {

// Past this many, a huge text stays plain.
constexpr size_t kMostColouredTokens = 50'000;

// We count bytes of UTF-8, and the editor units of UTF-16.
class Positions {
 public:
  explicit Positions(std::string_view text) : units_{0} {
    for (const char byte : text) {
      const auto code = static_cast<uint8_t>(byte);
      units_.push_back(units_.back() + (code >= 0xF0 ? 2 : (code & 0xC0U) == 0x80 ? 0 : 1));
    }
  }

  uint32_t at(uint32_t offset) const { return units_[std::min<size_t>(offset, units_.size() - 1)]; }
  Json of(Span span) const {
    if (span.offset == kNoOffset) span = {0, 0};
    return {{"from", at(span.offset)}, {"to", at(span.end())}};
  }

 private:
  std::vector<uint32_t> units_;
};

Json colours(const Source& source, const driver::Options& options, const Positions& positions) {
  // By Lexeme::Kind. Names and signs stay plain.
  constexpr std::array<std::string_view, 12> kColours{"keyword", "", "number", "number",  "string",  "string",
                                                      "",        "", "label",  "comment", "comment", ""};
  Json spans = Json::array();
  for (const auto& [kind, span] :
       lang::read(source, driver::languageOptions(source, options), lang::Stage::Lex).lexemes) {
    const std::string_view colour = kColours.at(static_cast<size_t>(kind));
    if (!colour.empty() && spans.size() < kMostColouredTokens)
      spans.push_back(Json::array({positions.at(span.offset), positions.at(span.end()), colour}));
  }
  return spans;
}

Json describe(const Diagnostic& diagnostic, const Positions& positions, Locale locale) {
  Json message = positions.of(diagnostic.span);
  message["severity"] = diagnostic.severity == Severity::Error ? "error" : "warning";
  message["text"] = diagnostic.text.in(locale);
  Json& notes = message["notes"] = Json::array();
  for (const Note& note : diagnostic.notes) {
    Json edits = Json::array();
    for (const Edit& edit : note.edits) {
      edits.push_back(positions.of(edit.span));
      edits.back()["insert"] = edit.replacement;
    }
    const Json place = note.span.offset == kNoOffset ? Json() : positions.of(note.span);
    notes.push_back({{"text", note.text.in(locale)}, {"place", place}, {"edits", std::move(edits)}});
  }
  return message;
}

Diagnostics diagnose(const Source& source, const driver::Options& options) {
  Diagnostics diagnostics;
  driver::analyse(source, options, lang::Stage::Check, diagnostics);
  return diagnostics;
}

// The choice of language and dialect under which a text has no errors, or null.
Json fittingChoice(const Source& source, driver::Options options) {
  options.language = lang::detectLanguage(Source("", std::string(source.text())));
  for (const auto& dialect : lang::whilelang::kDialects) {
    options.dialect = &dialect;
    if (!diagnose(source, options).failed()) {
      return {{"language", kLanguageNames.at(static_cast<size_t>(*options.language))},
              {"dialect", dialect.name}};
    }
    if (options.language != lang::Language::While) break;
  }
  return {};
}

}  // namespace

Reply check(const Source& source, const driver::Options& options) {
  const Positions positions(source.text());
  const Diagnostics diagnostics = diagnose(source, options);
  Json messages = Json::array();
  for (const Diagnostic& diagnostic : diagnostics.sorted())
    messages.push_back(describe(diagnostic, positions, options.messages));
  return {{{"messages", std::move(messages)},
           {"colours", colours(source, options, positions)},
           {"fits", diagnostics.failed() ? fittingChoice(source, options) : Json()}}};
}

}  // namespace whilec::playground
