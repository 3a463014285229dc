// Values as everyone else writes them, with infix operators and brackets, in Pseudo's prefix form.
#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "lang/habits/messages.h"
#include "lang/pseudo/habits.h"
#include "lang/pseudo/messages.h"
#include "syntax/precedence.h"

namespace whilec::lang::pseudo {
namespace {

using habits::Word;

constexpr Message<1> kInfix =
    defineMessage("infix-operator", "the operator {operator} must stand before its two operands");
constexpr Message<2> kWordOperator =
    defineMessage("foreign-operator", "there is no {word}: write {operator}, before its two operands");
constexpr Message<> kNoBrackets =
    defineMessage("no-brackets",
                  "Pseudo has no brackets: each operator stands before its two operands, so none are needed");
constexpr Message<> kNoNegation =
    defineMessage("unary-minus", "'-' takes two operands: the opposite of a is '- 0 a'");
constexpr Message<> kIndexing =
    defineMessage("index-brackets", "the character at position n of s is '* s n'");
constexpr Message<1> kManyOperands =
    defineMessage("too-many-operands",
                  "{operator} takes just two operands: each further one needs another {operator} in front");
constexpr Message<> kGluedMinus = defineMessage(
    "minus-in-number", "a '-' that touches a digit is part of the number: to subtract, put a space after it");
constexpr Message<> kLeadingPoint = defineMessage("leading-point", "a number begins with a digit");
constexpr Message<> kSingleQuotes = defineMessage("single-quotes",
                                                  "single quotes hold one Carattere, of one byte: a text, or "
                                                  "an accented letter, stands between double quotes");
constexpr Message<1> kNoLength =
    defineMessage("no-functions",
                  "there is no function {name}: to find the length of s, count n up while '* s n' is not 0");
constexpr Message<> kNoRepetition =
    defineMessage("no-repetition", "'*' does not repeat a text: print it in a loop");
constexpr Message<> kNoCommas = defineMessage("comma-between-operands", "only a space parts two operands");
constexpr Message<> kComparisonAsValue =
    defineMessage("comparison-as-value", "a comparison is no value: it stands only after SE or MENTRE");

constexpr std::string_view kOperators = "+ - * / % mod div resto";

struct Term {
  std::string prefix{};
  Type type = Type::None;
  std::vector<std::string> pieces{};  // if it joins texts with numbers
};

// Reads prefix and infix operators alike, with the usual priorities.
class ValueReader {
 public:
  ValueReader(const Draft& draft, size_t first, size_t end, const Surroundings& around, bool negates = false)
      : draft_(draft), around_(around), position_(first), end_(end), negates_(negates) {}

  bool atEnd() const { return position_ >= end_; }
  bool failed() const { return failed_; }
  // A '-' that stands apart, or among prefix operators, may as well lack an operand.
  bool isInDoubt() const { return hasLooseMinus_ || (hasPrefix_ && (hasInfix_ || negates_)); }
  // The first word that Pseudo has no place for, if any.
  std::optional<size_t> foreignWord() const { return foreign_; }

  std::optional<Term> whole() {
    Term term = syntax::climb(*this);
    return failed_ || !atEnd() ? std::nullopt : std::optional(std::move(term));
  }

  Term operand() {
    Term term = primary();
    while (!failed_ && accept("[")) {
      foreign_ = foreign_.value_or(position_ - 1);
      term = combine(term, '*', syntax::climb(*this));
      failed_ |= !accept("]");
    }
    if (!failed_ && !atEnd() && draft_[position_].is("^ **") && position_ + 1 < end_ &&
        draft_[position_ + 1].spelling == "2") {
      foreign_ = foreign_.value_or(position_);
      position_ += 2;
      term = combine(term, '*', term);
    }
    return term;
  }
  int infixLevel() const {
    if (failed_ || atEnd() || !isOperator(draft_[position_])) return 0;
    return draft_[position_].is("+ -") ? 1 : 2;
  }
  char takeInfix() {
    // An operator out of place says more than the bracket before it.
    if (!std::exchange(hasInfix_, true) || draft_[position_].isName()) foreign_ = position_;
    return signOf(draft_[position_++]);
  }
  static Term combine(const Term& left, char sign, const Term& right) {
    constexpr std::string_view kSigns = "+-*/%";
    const auto form = Form(static_cast<size_t>(Form::Add) + kSigns.find(sign));
    const bool areKnown = left.type != Type::None && right.type != Type::None;
    Term term{fmt::format("{} {} {}", sign, left.prefix, right.prefix),
              areKnown ? resultOf(form, left.type, right.type) : Type::None};
    const auto isText = [](const Term& part) { return part.type == Type::String || !part.pieces.empty(); };
    if (sign != '+' || term.type != Type::None || !(isText(left) || isText(right))) return term;
    for (const Term* part : {&left, &right}) {
      if (part->pieces.empty()) term.pieces.push_back(part->prefix);
      term.pieces.insert(term.pieces.end(), part->pieces.begin(), part->pieces.end());
    }
    return term;
  }

 private:
  bool isOperator(const Word& word) const { return word.is(kOperators) && !around_.isVariable(word); }
  static char signOf(const Word& word) {
    return word.is("div") ? '/' : word.isName() ? '%' : word.spelling[0];
  }
  bool accept(std::string_view sign) { return !atEnd() && draft_[position_].is(sign) && ++position_ != 0; }

  Term primary() {
    const size_t here = position_++;
    const Word& word = draft_[here];
    failed_ |= here >= end_;
    if (failed_) return {};
    if (word.is("(")) {
      foreign_ = foreign_.value_or(here);
      Term inner = syntax::climb(*this);
      failed_ |= !accept(")");
      return inner;
    }
    hasLooseMinus_ |= word.is("-") && negates_ && !draft_.touches(position_);
    if (word.is("-") && !atEnd() && draft_[position_].isNumber() && (negates_ || draft_.touches(position_))) {
      if (!draft_.touches(position_)) foreign_ = foreign_.value_or(here);
      Term number = primary();
      return {'-' + number.prefix, number.type};
    }
    if (word.is("-") && negates_) {
      foreign_ = foreign_.value_or(here);
      return combine({"0", Type::Integer}, '-', operand());
    }
    if (isOperator(word)) {
      if (word.isName()) foreign_ = foreign_.value_or(here);
      hasPrefix_ = true;
      const Term left = operand();
      return combine(left, signOf(word), operand());
    }
    failed_ |= !word.isValue();
    if (word.isName()) return {draft_.text(here), around_.typeOf(word.spelling)};
    if (word.isText()) return {draft_.text(here), word.mark == '"' ? Type::String : Type::Character};
    return {draft_.text(here),
            word.spelling.find('.') == std::string_view::npos ? Type::Integer : Type::Real};
  }

  const Draft& draft_;
  const Surroundings& around_;
  size_t position_;
  size_t end_;
  bool negates_;  // a '-' before an operand has only that one
  bool failed_ = false;
  bool hasPrefix_ = false;
  bool hasInfix_ = false;
  bool hasLooseMinus_ = false;
  std::optional<size_t> foreign_;
};

MaybeSlip findWordSlip(const Draft& draft, size_t position, const Surroundings& around) {
  const Word& word = draft[position];
  const size_t next = position + 1;
  if (auto slip = habits::findNumberSlip(draft, position)) return slip;
  if (word.isNumber() && word.spelling.starts_with('.'))
    return draft.replace(position, next, '0' + draft.text(position), kLeadingPoint);
  if (word.mark == '\'' && word.spelling.size() != (word.spelling.starts_with('\\') ? 2 : 1))
    return draft.replace(position, next, habits::inDoubleQuotes(word.spelling), kSingleQuotes);
  if (word.is("^ **") && draft[next].spelling != "2") return draft.blame(position, next, habits::kNoPower);
  if (word.is("++ --") && draft[next].isValue())
    return draft
        .replace(position, next, fmt::format("{0} {0}", word.spelling[0]),
                 kInfix(quote(word.spelling.substr(1))))
        .doubted();
  if (!word.isName() || around.isVariable(word)) return std::nullopt;
  if (word.is("vero falso true false"))
    return draft.replace(position, next, word.is("vero true") ? "1" : "0",
                         habits::kNoTruths(draft.quoted(position)));
  if (!draft[next].is("(") || word.is(kOperators)) return std::nullopt;
  return draft.blame(
      position, next,
      (word.is("lunghezza length len strlen") ? kNoLength : habits::kNoFunction)(draft.quoted(position)));
}

// What follows a value, in the value that starts at `first`.
MaybeSlip findInfixSlip(const Draft& draft, size_t first, size_t position, const Surroundings& around) {
  const Word& before = draft[position - 1];
  const Word& word = draft[position];
  const size_t next = position + 1;
  const bool endsValue = before.isNumber() || around.isVariable(before) || before.is(")");
  if (word.is("[") && before.isName() && around.typeOf(before.spelling) != Type::String)
    return draft.blame(position - 1, next, kNoArrays);
  if (word.is("< <= > >= == !=") && (endsValue || before.isText()) && draft[next].isValue())
    return draft.blame(position, next, kComparisonAsValue);
  if (draft[first].is(kOperators))
    return word.is(",") ? MaybeSlip(draft.replace(position, next, "", kNoCommas)) : std::nullopt;
  if (word.is("*") && before.isText()) return draft.blame(position, next, kNoRepetition);
  if (!endsValue) return std::nullopt;
  if (word.is(": x") && !around.isVariable(word) && (draft[next].isValue() || draft[next].is("("))) {
    const std::string_view own = word.is(":") ? "/" : "*";
    return draft.replace(position, next, own, habits::kForeignSign(draft.quoted(position), quote(own)));
  }
  const bool multiplies =
      !before.isName() && draft.touches(position) && (word.is("(") || around.isVariable(word));
  return multiplies ? MaybeSlip(habits::describeProduct(draft, position)) : std::nullopt;
}

Text whyForeign(const Draft& draft, size_t position, size_t first) {
  const Word& word = draft[position];
  if (word.isName()) return kWordOperator(draft.quoted(position), word.is("div") ? "'/'" : "'%'");
  if (word.is("(")) return kNoBrackets;
  if (word.is("[")) return kIndexing;
  if (word.is("^ **")) return habits::kNoPower;
  const bool followsValue =
      position > first && (draft[position - 1].isValue() || draft[position - 1].is(") ]"));
  return followsValue ? kInfix(draft.quoted(position)) : Text(kNoNegation);
}

// The values that stand side by side from here to the end, or none if something else does too.
std::vector<Term> valuesInARow(const Draft& draft, size_t first, size_t end, const Surroundings& around) {
  std::vector<Term> values;
  ValueReader reader(draft, first, end, around);
  while (!reader.atEnd() && !reader.failed()) values.push_back(reader.operand());
  return reader.failed() ? std::vector<Term>() : values;
}

}  // namespace

MaybeSlip findValueSlip(const Draft& draft, size_t first, size_t end, const Surroundings& around) {
  for (size_t position = first; position < end; ++position) {
    if (auto slip = findWordSlip(draft, position, around)) return slip;
    if (auto slip = position > first ? findInfixSlip(draft, first, position, around) : std::nullopt)
      return slip;
  }
  for (const bool negates : {false, true}) {
    ValueReader reader(draft, first, end, around, negates);
    const std::optional<Term> term = reader.whole();
    if (!term) continue;
    if (!reader.foreignWord()) return std::nullopt;
    const size_t foreign = *reader.foreignWord();
    Slip slip = draft.replace(first, end, term->prefix, whyForeign(draft, foreign, first))
                    .doubted(reader.isInDoubt());
    slip.span = draft[foreign].span;
    return slip;
  }
  if (draft[first].is("-") && draft.touches(first + 1) && draft[first + 1].isNumber() &&
      valuesInARow(draft, first + 1, end, around).size() == 2) {
    return draft.replace(first, first + 2, "- " + draft.text(first + 1), kGluedMinus).doubted();
  }
  const std::vector<Term> operands =
      draft[first].is("+ * -") ? valuesInARow(draft, first + 1, end, around) : std::vector<Term>();
  if (operands.size() > 2) {
    Term folded = operands.front();
    for (const Term& operand : std::span(operands).subspan(1))
      folded = ValueReader::combine(folded, draft[first].spelling[0], operand);
    // Unless it is a plain sum of variables, or a power, an operand may be doubled or another operator
    // missing.
    const auto areEqual = [](const Term& left, const Term& right) { return left.prefix == right.prefix; };
    bool isPlain = end - first == operands.size() + 1 && !draft[first].is("-");
    if (!std::equal(operands.begin() + 1, operands.end(), operands.begin(), areEqual)) {
      isPlain = isPlain && draft[first].is("+") &&
                std::adjacent_find(operands.begin(), operands.end(), areEqual) == operands.end();
      for (size_t position = first + 1; position < end; ++position) isPlain &= !draft[position].isNumber();
    }
    return draft.replace(first, end, folded.prefix, kManyOperands(draft.quoted(first))).doubted(!isPlain);
  }
  if (end == first + 3 && draft[first].isValue() && draft[first + 1].isValue() &&
      draft[first + 2].is(kOperators)) {
    return draft.replace(first, end, draft.text(first + 2) + ' ' + draft.text(first, first + 2),
                         kInfix(draft.quoted(first + 2)));
  }
  const size_t bracket = draft.find("( )", first);
  return bracket < end ? MaybeSlip(draft.blame(bracket, bracket + 1, kNoBrackets)) : std::nullopt;
}

std::vector<std::string> sideBySide(const Draft& draft, size_t first, size_t end,
                                    const Surroundings& around) {
  std::vector<std::string> values;
  for (const Term& value : valuesInARow(draft, first, end, around)) values.push_back(value.prefix);
  return values;
}

std::vector<std::string> piecesToPrint(const Draft& draft, size_t first, const Surroundings& around) {
  for (size_t position = first; position < draft.size(); ++position) {
    if (findWordSlip(draft, position, around)) return {};
  }
  if (const std::optional<Term> term = ValueReader(draft, first, draft.size(), around).whole())
    return term->pieces;
  const bool multiplies = draft[first].isNumber() && draft.touches(first + 1) && !draft[first + 1].isText();
  if (draft[first].is(kOperators) || multiplies) return {};
  if (draft[first + 1].is("x") && !around.isVariable(draft[first + 1])) return {};
  return sideBySide(draft, first, draft.size(), around);
}

}  // namespace whilec::lang::pseudo
