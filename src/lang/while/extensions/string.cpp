// The extension `string`. A program can see nothing of a string but its length, so that is all that is
// kept: joining adds, repeating multiplies, and `length` does nothing.
#include <algorithm>

#include "lang/while/checker.h"
#include "lang/while/lowering.h"
#include "lang/while/parser.h"
#include "support/unicode.h"

namespace whilec::lang::whilelang {

// text = '"' {any character but '"'} '"'
TokenKind Lexer::text() {
  const bool isOn = dialect_.has(Extension::String);
  const size_t closer = text_.find_first_of(isOn ? "\"" : "\"\n", start_ + 1);
  const bool isClosed = closer != std::string_view::npos && text_[closer] == '"';
  position_ = static_cast<uint32_t>(isClosed ? closer + 1 : std::min(text_.find('\n', start_), text_.size()));
  // Even where While has no text, what stands in quotes is no code.
  if (!isOn) return invalid(syntax::Flaw::StrayCharacter);
  if (!isClosed) return invalid(syntax::Flaw::UnclosedText);
  if (findInvalidUtf8(spelling()) != std::string_view::npos) return invalid(syntax::Flaw::NotUtf8);
  value_ = static_cast<uint32_t>(syntax_.texts.size());
  syntax_.texts.emplace_back(spelling().substr(1, spelling().size() - 2));
  return Kind::Text;
}

// call = ("length" | "hour" | "minute") "(" expression ")"
Expression Parser::builtIn(Form function) {
  const Span word = advance().span;
  const auto level = nest(syntax::Nested::Brackets);
  expect(Kind::Open, kExpectedBracket);
  expression();
  expect(Kind::Close, kExpectedBracket);
  return unary(function, word);
}

bool Checker::isStringOperation(Expression infix) const {
  const Form form = nodes_[infix].form;
  return nodes_[nodes_.left(infix)].type == Type::String && (form == Form::Add || form == Form::Multiply);
}

// `s + t` joins two strings, and `s * n` repeats one.
Type Checker::typeOfStringOperation(Expression infix) {
  const bool joins = nodes_[infix].form == Form::Add;
  checkOperand(infix, nodes_.right(infix), joins ? "+" : "*", joins ? Type::String : Type::Natural);
  return Type::String;
}

ir::Value Lowering::lengthOf(Expression literal) {
  return builder_.integer(static_cast<int64_t>(syntax_.texts[nodes_[literal].value].size()));
}

}  // namespace whilec::lang::whilelang
