#include "diagram/lettering.h"

#include <algorithm>
#include <array>
#include <climits>
#include <cstdlib>

#include "support/unicode.h"

namespace whilec::diagram {
namespace {

using syntax::Lexeme;

constexpr Message<> kYes = defineMessage("diagram-yes", "yes");
constexpr Message<> kNo = defineMessage("diagram-no", "no");
constexpr Message<> kStart = defineMessage("diagram-start", "Start");
constexpr Message<> kEnd = defineMessage("diagram-end", "End");

// In characters.
constexpr int kLongestLine = 40;
constexpr int kLongestDecisionLine = 24;
constexpr size_t kLongestText = 400;
// A break costs as much as a line that is so many characters too short or too long.
constexpr int kLevelCost = 5;
constexpr int kBracketCost = 12;
constexpr int kQuotedCost = 40;

// How much it costs to break a line beside a word, by how tightly that binds.
int tightnessOf(std::string_view word) {
  constexpr std::array<std::string_view, 4> kLevels{" and or AND OR && || ? : ", " := <- to ",
                                                    " = == != < <= > >= ", " + - "};
  const std::string spaced = " " + std::string(word) + " ";
  const auto level = std::find_if(kLevels.begin(), kLevels.end(), [&spaced](std::string_view signs) {
    return signs.find(spaced) != std::string_view::npos;
  });
  return kLevelCost * static_cast<int>(level - kLevels.begin());
}

// The cost of a break at each space. Brackets and quoted text are kept whole if they can be.
std::vector<int> costsOfBreaks(std::string_view text) {
  std::vector<int> costs(text.size());
  int depth = 0;
  bool isQuoted = false;
  for (size_t offset = 0, wordStart = 0; offset < text.size(); ++offset) {
    const char byte = text[offset];
    if (byte == '\\') ++offset;
    if (byte == '"') isQuoted = !isQuoted;
    if (!isQuoted) depth += (byte == '(' || byte == '[') - (byte == ')' || byte == ']');
    if (byte != ' ') continue;
    const std::string_view before = text.substr(wordStart, offset - wordStart);
    wordStart = offset + 1;
    const std::string_view after = text.substr(wordStart, text.find(' ', wordStart) - wordStart);
    costs[offset] =
        isQuoted ? kQuotedCost : std::min(tightnessOf(before), tightnessOf(after) + 1) + depth * kBracketCost;
  }
  return costs;
}

// Each line ends at a cheap space near an even share of the text, or else where it is full.
std::vector<std::string> wrap(std::string_view text, int columns) {
  const std::vector<int> costs = costsOfBreaks(text);
  std::vector<std::string> lines;
  for (size_t start = 0; start < text.size();) {
    const int rest = static_cast<int>(countCharacters(text.substr(start)));
    const int share = rest / ((rest + columns - 1) / columns);
    size_t end = skipCharacters(text, start, columns);
    int leastCost = INT_MAX;
    for (int length = columns / 5; rest > columns && length <= columns; ++length) {
      const size_t offset = skipCharacters(text, start, length);
      const int cost = costs[offset] + std::abs(length - share);
      if (text[offset] != ' ' || cost >= leastCost) continue;
      leastCost = cost;
      end = offset;
    }
    lines.emplace_back(text.substr(start, end - start));
    start = leastCost == INT_MAX ? end : end + 1;
  }
  return lines;
}

}  // namespace

std::string Lettering::wordsIn(Span span) const {
  auto lexeme = std::partition_point(syntax_.lexemes.begin(), syntax_.lexemes.end(),
                                     [span](const Lexeme& other) { return other.span.offset < span.offset; });
  std::string words;
  for (uint32_t end = span.offset; lexeme != syntax_.lexemes.end() && lexeme->span.offset < span.end();
       ++lexeme) {
    const std::string_view text = lexeme->span.in(syntax_.source);
    if (lexeme->kind == Lexeme::Kind::Comment || lexeme->kind == Lexeme::Kind::LineNumber || text == ";")
      continue;
    if (!words.empty() && lexeme->span.offset > end) words += ' ';
    words += text;
    end = lexeme->span.end();
  }
  return words;
}

std::string Lettering::numberOf(syntax::StatementId statement) const {
  return syntax_.lineNumbers.empty() ? "" : std::to_string(syntax_.lineNumbers[statement]);
}

std::string Lettering::answer(bool outcome) const { return Text(outcome ? kYes : kNo).in(locale_); }
std::string Lettering::start() const { return Text(kStart).in(locale_); }
std::string Lettering::end() const { return Text(kEnd).in(locale_); }

int widthOf(std::string_view text) { return kCharacterWidth * static_cast<int>(displayWidth(text)); }

Inscription inscribe(std::string_view words, BoxKind kind) {
  const size_t shown = skipCharacters(words, 0, kLongestText);
  const std::string text = printable(words.substr(0, shown)) + (shown < words.size() ? " ..." : "");
  Inscription inscription{wrap(text, kind == BoxKind::Decision ? kLongestDecisionLine : kLongestLine)};
  for (const std::string& line : inscription.lines)
    inscription.width = std::max(inscription.width, widthOf(line));
  return inscription;
}

BoxKind kindOf(syntax::Action action) {
  switch (action) {
    case syntax::Action::Declare: return BoxKind::Declaration;
    case syntax::Action::Read:
    case syntax::Action::Write: return BoxKind::InputOutput;
    case syntax::Action::Goto: return BoxKind::Connector;
    default: return BoxKind::Action;
  }
}

}  // namespace whilec::diagram
