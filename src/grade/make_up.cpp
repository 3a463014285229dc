#include "grade/make_up.h"

#include <cctype>
#include <cstdlib>

namespace whilec::grade {
namespace {

constexpr int kTelling = 3;
constexpr int kMostOfOneKind = 3;
constexpr const char* kOddName = "odd name";
constexpr const char* kLarge = "large number";
constexpr const char* kHigh = "high number";

struct Part {
  std::string kind{};  // empty for what nearly every program has
  int weight = 0;
};

// A number that needs a byte's top bit shows another bug than one that needs a word's.
std::string kindOfNumber(std::string_view digits) {
  if (digits[0] == '0') return "leading zero";
  const uint64_t value = std::strtoull(std::string(digits).c_str(), nullptr, 10);
  return value < 128 ? "small number" : value < 256 ? "high byte" : value <= INT32_MAX ? kLarge : kHigh;
}

// The shrinker tries every name as one small letter, and every number as one digit.
Part partOf(std::string_view piece, const Dialect& dialect, Reading reading) {
  if (trial::isComment(piece)) return {"comment", kTelling};
  if (trial::isNumber(piece)) return piece.size() == 1 ? Part{} : Part{kindOfNumber(piece), kTelling};
  if (trial::isName(piece, dialect)) {
    const bool isPlain = piece == "test" || (piece.size() == 1 && std::islower(piece[0]) != 0);
    return isPlain ? Part{} : Part{kOddName, kTelling};
  }
  if (piece == "skip") return reading.needsSkip ? Part{"skip", kTelling} : Part{};
  if (trial::isType(piece, dialect)) return {"declaration"};
  if (piece == "elseif" && reading.isOfCode) return {"else", 1};
  if (piece == ":=") return {"assignment"};
  if (const int level = trial::levelOf(piece, dialect))
    return {reading.isOfCode ? std::to_string(level) : std::string(piece), 1};
  return trial::isOneOf(piece, {"if", "elseif", "else", "while", "read"}) ? Part{std::string(piece), 1}
                                                                          : Part{};
}

std::string kindOfLexicalError(std::string_view text, const Dialect& dialect) {
  const std::string_view start = trial::firstNonToken(text, dialect).substr(0, 1);
  return std::string(trial::isOneOf(start, {"#", "_", ":"}) ? start : "foreign character");
}

// What is wrong, and in which rule.
std::string kindOfSyntaxError(const trial::Analysis& analysis, const Dialect& dialect) {
  const std::string_view text = analysis.source.text();
  const trial::Pieces pieces = trial::splitPieces(text, dialect);
  if (const auto end = std::ranges::find(pieces, "end"); end != pieces.end()) {
    const std::string upToEnd(text.data(), end->data() + end->size());
    if (trial::faultOf({.dialect = &dialect, .text = upToEnd}) > Fault::Syntax) return "text after the end";
  }
  std::string_view rule;
  for (std::string_view piece : trial::splitPieces(text.substr(0, analysis.error.span.offset), dialect)) {
    if (trial::isType(piece, dialect) ||
        trial::isOneOf(piece, {"program", "begin", "if", "then", "elseif", "else", "while", "do", "skip",
                               "read", "write", ":="}))
      rule = piece;
  }
  const std::string_view blamed = analysis.error.span.in(analysis.source);
  if (trial::levelOf(blamed, dialect) != 0) return "misplaced " + std::string(blamed);
  return std::string(analysis.error.name).append(" after ").append(rule);
}

}  // namespace

bool MakeUp::hasOddName() const { return std::ranges::count(parts, kOddName) != 0; }

MakeUp MakeUp::withHighAsLarge() const {
  MakeUp other = *this;
  std::ranges::replace(other.parts, kHigh, kLarge);
  std::ranges::sort(other.parts);
  return other;
}

MakeUp makeUpOf(const Program& program, Reading reading) {
  const Program plain = inPlainText(program);
  const Dialect& dialect = *plain.dialect;
  const trial::Analysis analysis(plain, kFewSteps);
  MakeUp makeUp;
  if (!Verdict{.fault = analysis.fault}.mustAccept(reading.stage)) {
    if (analysis.fault == Fault::Lexical) return {{kindOfLexicalError(plain.text, dialect)}, true};
    if (analysis.fault == Fault::Syntax) return {{kindOfSyntaxError(analysis, dialect)}, true};
    makeUp.parts.emplace_back("rule " + std::to_string(static_cast<int>(brokenRule(analysis))));
  }
  int weight = 0;
  const auto add = [&](const Part& part) {
    if (part.kind.empty() || std::ranges::count(makeUp.parts, part.kind) == kMostOfOneKind) return;
    makeUp.parts.push_back(part.kind);
    weight += part.weight;
  };
  const trial::Pieces pieces = trial::splitPieces(plain.text, dialect);
  // Only '=' can take the result of another comparison, and which that one is does not matter.
  const auto equals = std::ranges::find(pieces, "=");
  for (auto piece = pieces.begin(); piece != pieces.end(); ++piece)
    add(partOf(reading.isOfCode && *piece == "=" && piece != equals ? "<" : *piece, dialect, reading));
  // '0 - 1' is as high as a number that is written out.
  const auto isHigh = [](const trial::Trace::Step& step) { return step.value > INT32_MAX; };
  if (reading.isOfCode && std::ranges::any_of(analysis.trace.steps, isHigh) &&
      std::ranges::count(makeUp.parts, kHigh) == 0)
    add({kHigh, kTelling});
  if (plain.text != trial::layOut(plain.text, dialect)) add({"odd spacing", kTelling});
  std::ranges::sort(makeUp.parts);
  makeUp.isTelling = weight >= kTelling;
  return makeUp;
}

}  // namespace whilec::grade
