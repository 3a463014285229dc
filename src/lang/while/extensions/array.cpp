// The extension `array`: rows of numbers in memory. Every position is checked as the program runs.
#include <algorithm>

#include "lang/while/checker.h"
#include "lang/while/lowering.h"
#include "lang/while/parser.h"
#include "syntax/decimal.h"

namespace whilec::lang::whilelang {
namespace {

constexpr uint64_t kMostElements = uint64_t{1} << 28U;

constexpr Message<1> kOnlyNumbers =
    defineMessage("array-type", "an array holds numbers, and cannot be a constant: declare it as {example}");
constexpr Message<> kBadSize =
    defineMessage("array-size", "the size of an array is a plain number, of at least 1");
constexpr Message<1> kTooManyElements =
    defineMessage("array-size", "all arrays together may have at most {limit} elements");
constexpr Message<1> kNotAnArray =
    defineMessage("not-an-array", "{name} is not an array, so it has no elements");
constexpr Message<2> kWholeArray =
    defineMessage("whole-array", "{name} is an array: name one of its elements, as in {example}");

}  // namespace

// declaration = "natural" "array" name "[" expression "]" ";"
void Parser::arrayDeclaration() {
  if (declaredType_ != Type::Natural || statement_.isConstant)
    failAt(Cause::Unexpected, token_.span,
           kOnlyNumbers(quote(std::string(dialect_.numberType) + " array a[10]")));
  accept(Kind::Array);
  statement_.target = name();
  expect(Kind::OpenSquare, kExpectedBracket);
  statement_.bound = expression();
  expect(Kind::CloseSquare, kExpectedBracket);
  endStatement();
}

// element = name "[" expression "]"
Expression Parser::element(Expression array) {
  const auto level = nest(syntax::Nested::Brackets);
  accept(Kind::OpenSquare);
  expression();
  expect(Kind::CloseSquare, kExpectedBracket);
  return binary(Form::Element, array);
}

void Checker::checkArraySize(const Statement& declaration) {
  const Expression size = declaration.bound;
  const bool isNumber = nodes_[size].form == Form::Number && nodes_[size].type == Type::Natural;
  const uint64_t count = isNumber ? static_cast<uint64_t>(std::min<double>(
                                        syntax::decimalValue(syntax_.textOf(size)), kMostElements + 1))
                                  : 0;
  const bool wasWithin = elements_ <= kMostElements;
  elements_ += std::max<uint64_t>(count, 1);
  if (count == 0) report(Cause::Misuse, size, size, kBadSize);
  if (wasWithin && elements_ > kMostElements)
    report(Cause::Misuse, size, size, kTooManyElements(kMostElements));
}

Type Checker::typeOfElement(Expression element) {
  const Expression array = nodes_.left(element);
  const bool isKnown = nodes_[array].type != Type::Unknown &&
                       !syntax_.statements[syntax_.symbolOf(array).declaration].isBroken;
  if (isKnown && syntax_.symbolOf(array).kind != Symbol::Kind::Array)
    report(Cause::Misuse, array, array, kNotAnArray(quoted(array)));
  checkOperand(element, nodes_.right(element), "[ ]", Type::Natural);
  return Type::Natural;
}

// Walking backwards, an element is met before its array, and those in its position are done in between.
void Checker::refuseWholeArrays() {
  std::vector<Expression> indexed;
  const IndexRange<Expression> all = syntax_.nodesOf(current_);
  for (Expression node = all.last; node.number-- > all.first.number;) {
    if (nodes_[node].form == Form::Element) indexed.push_back(nodes_.left(node));
    if (!indexed.empty() && indexed.back() == node) {
      indexed.pop_back();
    } else if (nodes_[node].form == Form::Variable && syntax_.symbolOf(node).kind == Symbol::Kind::Array) {
      return report(Cause::Misuse, node, node,
                    kWholeArray(quoted(node), quote(std::string(syntax_.textOf(node)) + "[0]")));
    }
  }
}

// Lowering::operand then loads from it, or Lowering::assign stores there.
ir::Value Lowering::positionOf(Expression element) {
  const ir::Value position = valueOf(right(element));
  builder_.at(nodes_[element].span.offset);
  builder_.checkPosition(variableOf(left(element)), position, syntax_.source, locale_);
  builder_.at(current_->span.offset);
  return position;
}

}  // namespace whilec::lang::whilelang
