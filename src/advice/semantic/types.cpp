// Advice on values of the wrong type.
#include <fmt/format.h>

#include <algorithm>

#include "advice/layout.h"
#include "advice/semantic/adviser.h"
#include "lang/pseudo/types.h"
#include "support/mends.h"
#include "syntax/characters.h"

namespace whilec::advice {
namespace {

using namespace syntax;
using Cause = Error::Cause;

constexpr Message<3> kWrongType =
    defineMessage("declared-type", "{name} is declared as {type}, but the program uses it only as {used}");
constexpr Message<2> kDeclaredAs = defineMessage("declared-here", "{name} is declared as {type} here");
constexpr Message<> kDeclaredHere = defineMessage("declared-here", "it is declared here");
constexpr Message<> kCompareIt =
    defineMessage("compare-it", "to ask whether a number is zero or not, compare it");
constexpr Message<> kBracketComparison = defineMessage(
    "bracket-comparison", "'not' takes only what directly follows it, so put the comparison in brackets");
constexpr Message<> kChained = defineMessage("comparison-chain",
                                             "comparisons cannot be chained: the first gives a boolean, "
                                             "which the second cannot compare with a number");
constexpr Message<> kJoinWithAnd =
    defineMessage("join-with-and", "make two comparisons, and join them with 'and'");
constexpr Message<> kRepeatSubject =
    defineMessage("repeat-subject", "each side of 'and' and 'or' is a whole comparison");
constexpr Message<> kAddPoint = defineMessage("add-point", "with a point it is a Reale");
constexpr Message<> kStringQuotes = defineMessage("string-quotes", "a Stringa stands in double quotes");
constexpr Message<> kNumberQuotes = defineMessage("number-quotes", "a number stands without quotes");
constexpr Message<> kFirstCharacter =
    defineMessage("first-character", "the first Carattere of a Stringa s is '* s 0'");

// In the order of the operators' forms.
constexpr std::array<Message<>, 5> kUsesWithStrings{
    defineMessage(
        "string-operator",
        "'+' joins a Stringa only with a Stringa or Carattere; print a number with a STAMPA of its own"),
    defineMessage("string-operator", "'- s n' is the Stringa s without its last n bytes, for an Intero n"),
    defineMessage("string-operator",
                  "'* s n' is the Carattere of the Stringa s at position n, for an Intero n"),
    defineMessage("string-operator", "'/ s n' is the Stringa s without its first n bytes, for an Intero n"),
    defineMessage("string-operator",
                  "'% s x' tells whether the Stringa or Carattere x occurs in the Stringa s")};

// The variables that a type error of While speaks of.
std::vector<uint32_t> blamedBy(const Syntax& syntax, const Error& error) {
  if (error.cause < Cause::OperandType || error.cause > Cause::ConditionType) return {};
  std::vector<uint32_t> symbols;
  for (const Expression part : syntax.nodesOf(error.statement)) {
    const Node& node = syntax.nodes[part];
    const bool isTarget =
        error.cause == Cause::AssignedType && part == syntax.statements[error.statement].target;
    const bool isPointedAt =
        node.span.offset == error.diagnostic.span.offset && node.span.length == error.diagnostic.span.length;
    if (node.form == Form::Variable && (isTarget || isPointedAt)) symbols.push_back(node.value);
  }
  return symbols;
}

}  // namespace

void Adviser::onTooLarge() {
  if (typeOf(node_) == Type::Integer) shown_.mend(spanOf(node_).after(), ".0", kAddPoint);
}

void Adviser::onWhileType(Cause cause) {
  if (blameDeclaration()) return;
  const Form form = formOf(node_);
  if (cause == Cause::AssignedType) {
    noteDeclaration(node_);
    noteDeclaration(statement_.target);
    if (typeOf(statement_.target) == Type::Boolean) offerTruth(node_);
  } else if (cause == Cause::ConditionType) {
    noteDeclaration(node_);
    if (!offerTruth(node_) && typeOf(node_) == Type::Natural)
      shown_.mend(spanOf(node_).after(), " > 0", kCompareIt);
  } else if (form == Form::Not) {
    onNegation();
  } else if (!isInfix(form)) {
    noteDeclaration(isLeaf(form) ? node_ : nodes_.right(node_));
  } else if (isComparison(form) && isComparison(formOf(nodes_.left(node_)))) {
    onChain();
  } else {
    const bool isFirst = shown_.span.offset == spanOf(node_).offset;
    const Expression operand = isFirst ? nodes_.left(node_) : nodes_.right(node_);
    noteDeclaration(operand);
    if (form == Form::Equal) offerTruth(operand);
    if (isLogical(form) && typeOf(operand) == Type::Natural) offerComparison(operand);
  }
}

// Where several errors speak of one variable, and all go away if it has the other type, that is the slip.
bool Adviser::blameDeclaration() {
  const auto own = std::ranges::find_if(
      syntax_.errors, [&](const Error& error) { return error.statement == id_ && error.node == node_; });
  for (const uint32_t suspect : blamedBy(syntax_, *own)) {
    const auto blames = std::ranges::count_if(syntax_.errors, [&](const Error& error) {
      return std::ranges::count(blamedBy(syntax_, error), suspect) > 0;
    });
    const Symbol& symbol = syntax_.symbols[SymbolId(suspect)];
    const std::string_view declared = syntax_.spellings.of(symbol.type);
    const std::string_view used =
        syntax_.spellings.of(symbol.type == Type::Natural ? Type::Boolean : Type::Natural);
    const size_t word = syntax_.textOf(symbol.declaration).find(declared);
    if (blames < 2 || declared.empty() || word == std::string_view::npos) continue;
    const Edit edit{{syntax_.statements[symbol.declaration].span.offset + static_cast<uint32_t>(word),
                     static_cast<uint32_t>(declared.size())},
                    std::string(used)};
    const Source retyped(syntax_.source.name(), applyEdits(syntax_.source.text(), {&edit, 1}));
    if (lang::read(retyped, options_).errors.size() + blames > syntax_.errors.size()) continue;
    replace(symbol.span, kWrongType(quote(syntax_.names[symbol.name]), declared, used))
        .mend({edit}, kDidYouMean(quote(used)));
    return true;
  }
  return false;
}

void Adviser::noteDeclaration(Expression variable) {
  if (formOf(variable) != Form::Variable || statement_.action == Action::Declare) return;
  shown_.note(syntax_.symbolOf(variable).span,
              kDeclaredAs(quote(textOf(variable)), syntax_.spellings.of(typeOf(variable))));
}

// For C's 1 and 0.
bool Adviser::offerTruth(Expression value) {
  const Node& node = nodes_[nodes_.insideBrackets(value)];
  if (node.form != Form::Number || node.type != Type::Natural || node.value > 1) return false;
  const std::string truth = node.value == 1 ? "true" : "false";
  shown_.mend(node.span, truth, kDidYouMean(quote(truth)));
  return true;
}

// Where `not` binds tightest, `not a < b` negates only `a`.
void Adviser::onNegation() {
  const Expression operand = nodes_.right(node_);
  for (Expression outer = parentOf(node_); outer && spanOf(outer).offset == spanOf(node_).offset;
       outer = parentOf(outer)) {
    if (!isComparison(formOf(outer))) continue;
    shown_.mend({{spanOf(operand).before(), "("}, {spanOf(outer).after(), ")"}}, kBracketComparison,
                Sure::Yes);
    return;
  }
  noteDeclaration(operand);
  shown_.mend(spanOf(node_), fmt::format("{} = 0", textOf(operand)), kCompareIt);
}

void Adviser::onChain() {
  const Expression middle = nodes_.right(nodes_.left(node_));
  std::vector<Edit> edits{{spanOf(middle).after(), fmt::format(" and {}", textOf(middle))}};
  const Expression parent = parentOf(node_);
  if (parent && formOf(parent) != Form::Brackets)
    edits.insert(edits.end(), {{spanOf(node_).before(), "("}, {spanOf(node_).after(), ")"}});
  replace(spanOf(node_), kChained).mend(std::move(edits), kJoinWithAnd, Sure{formOf(middle) != Form::Number});
}

// For a number beside `and` or `or`. In `x = 1 or 2` and in `x or y > 0`, one comparison serves two values.
void Adviser::offerComparison(Expression number) {
  const bool isFirst = number == nodes_.left(node_);
  Expression other = nodes_.insideBrackets(isFirst ? nodes_.right(node_) : nodes_.left(node_));
  if (isLogical(formOf(other))) other = nodes_.right(other);
  const bool isLiteral = formOf(nodes_.insideBrackets(number)) == Form::Number;
  const Expression object = nodes_.right(other);
  if (!isFirst && formOf(other) == Form::Equal && formOf(node_) == Form::Or &&
      (isLiteral || formOf(object) != Form::Number)) {
    const Expression first = nodes_.left(other);
    const std::string subject = fmt::format("{} = ", textOf(formOf(first) == Form::Number ? object : first));
    std::vector<Edit> edits;
    for (Expression choice = node_;
         choice && formOf(choice) == Form::Or && typeOf(nodes_.right(choice)) == Type::Natural;
         choice = parentOf(choice))
      edits.push_back({spanOf(nodes_.right(choice)).before(), subject});
    shown_.mend(std::move(edits), kRepeatSubject, Sure{isLiteral});
  } else if (isLiteral) {
    shown_.note({}, kRepeatSubject);
  } else if (isComparison(formOf(other))) {
    shown_.mend(spanOf(number).after(),
                fmt::format(" {} {}", syntax_.spellings.of(formOf(other)), textOf(object)), kRepeatSubject);
  } else {
    shown_.mend(spanOf(number).after(), " > 0", kCompareIt);
  }
}

void Adviser::onPseudoType(Cause cause) {
  if (cause == Cause::AssignedType) {
    shown_.note(syntax_.symbolOf(statement_.target).span, kDeclaredHere);
    return adviseQuotes(node_, typeOf(statement_.target));
  }
  if (!isComparison(formOf(node_))) {
    shown_.note({}, kUsesWithStrings[static_cast<size_t>(formOf(node_)) - static_cast<size_t>(Form::Add)]);
    return;
  }
  const Expression first = nodes_.left(node_);
  const Expression second = nodes_.right(node_);
  const auto isLiteral = [&](Expression value) {
    return formOf(value) == Form::Number || formOf(value) == Form::Text;
  };
  if (isLiteral(second)) return adviseQuotes(second, typeOf(first));
  if (isLiteral(first)) return adviseQuotes(first, typeOf(second));
  if (lang::pseudo::isText(typeOf(first)) && lang::pseudo::isText(typeOf(second)))
    shown_.note({}, kFirstCharacter);
}

// For a value that stands where one of another type is needed.
void Adviser::adviseQuotes(Expression value, Type wanted) {
  if (formOf(value) != Form::Number && formOf(value) != Form::Text) {
    if (wanted == Type::Character) shown_.note({}, kFirstCharacter);
    return;
  }
  const Span span = spanOf(value);
  const std::string_view inside =
      lang::pseudo::isText(typeOf(value)) ? textOf(value).substr(1, span.length - 2) : textOf(value);
  if (wanted == Type::String) {
    shown_.mend(span, fmt::format("\"{}\"", inside == "\"" ? "\\\"" : inside), kStringQuotes,
                Sure{typeOf(value) == Type::Character});
  } else if (wanted == Type::Character && syntax_.texts[nodes_[value].value].size() == 1) {
    shown_.mend(span, fmt::format("'{}'", inside == "'" ? "\\'" : inside), kCharacterQuotes, Sure::Yes);
  } else if (wanted != Type::Character && !inside.empty() && inside.size() < 10 &&
             std::ranges::all_of(inside, isDigit)) {
    shown_.mend(span, std::string(inside), kNumberQuotes);
  }
}

}  // namespace whilec::advice
