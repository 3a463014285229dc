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

// For a kind that `whilec lex` prints. Names and signs stay plain.
std::string_view colourOf(std::string_view kind) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 12> kColours{{
      {"keyword", "keyword"},
      {"kulcsszo", "keyword"},
      {"instruction", "keyword"},
      {"number", "number"},
      {"szamkonstans", "number"},
      {"integer", "number"},
      {"real", "number"},
      {"string", "string"},
      {"character", "string"},
      {"line", "label"},
      {"comment", "comment"},
      {"deleted", "comment"},
  }};
  for (const auto& [candidate, colour] : kColours) {
    if (candidate == kind) return colour;
  }
  return {};
}

// A token's text may lack blanks that stand inside it in the source.
uint32_t endOf(const lang::ListedToken& token, std::string_view text) {
  size_t end = token.offset;
  for (const char byte : token.text) end = std::min(text.find(byte, end), text.size() - 1) + 1;
  return end;
}

Json colours(const Source& source, const driver::Options& options, const Positions& positions) {
  Diagnostics slips;
  std::vector<lang::ListedToken> tokens =
      driver::frontEndFor(source, options).lex(source, driver::languageOptions(options), slips);
  const std::string_view text = source.text();
  const bool isWhole = tokens.size() <= kMostColouredTokens && !slips.fullAt(text.size());
  tokens.resize(std::min(tokens.size(), kMostColouredTokens));

  Json spans = Json::array();
  const auto add = [&](uint32_t from, uint32_t to, std::string_view colour) {
    if (from < to && !colour.empty())
      spans.push_back(Json::array({positions.at(from), positions.at(to), colour}));
  };
  // What the lexer passed over, if it is more than white space, was a comment.
  uint32_t done = 0;
  const auto addGapUpTo = [&](uint32_t end) {
    add(std::min<size_t>(text.find_first_not_of(" \t\n", done), end), end, "comment");
  };
  for (const lang::ListedToken& token : tokens) {
    addGapUpTo(token.offset);
    done = endOf(token, text);
    add(token.offset, done, colourOf(token.kind));
  }
  if (isWhole) addGapUpTo(text.size());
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
  driver::frontEndFor(source, options).check(source, driver::languageOptions(options), diagnostics);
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
