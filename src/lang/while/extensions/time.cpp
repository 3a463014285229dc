// The extension `time`. A time is kept as the minutes since midnight. `hour` and `minute` are parsed and
// checked as `length` is, in string.cpp.
#include "lang/while/lexer.h"
#include "lang/while/lowering.h"

namespace whilec::lang::whilelang {
namespace {

constexpr uint32_t kHoursInDay = 24;
constexpr uint32_t kMinutesInHour = 60;

}  // namespace

// time = digit digit ":" digit digit. The lexer has read a number, and stands at the ':'.
TokenKind Lexer::timeOfDay() {
  if (!syntax::isDigit(peek(1))) return Kind::Number;
  const uint32_t minutes = syntax::isDigit(peek(2)) ? (peek(1) - '0') * 10 + (peek(2) - '0') : kMinutesInHour;
  if (span().length == 2 && value_ < kHoursInDay && minutes < kMinutesInHour) {
    position_ += 3;
    value_ = value_ * kMinutesInHour + minutes;
    return Kind::TimeOfDay;
  }
  if (dialect_.extensions.adds(":")) return Kind::Number;  // as in `(c ? 1:2)`
  ++position_;
  skipWhile(syntax::isDigit);
  return invalid(syntax::Flaw::MalformedTime);
}

ir::Value Lowering::partOfTime(Expression call) {
  const ir::Op op = formOf(call) == Form::Hour ? ir::Op::UnsignedDiv : ir::Op::UnsignedRem;
  return builder_.binary(op, valueOf(right(call)), kMinutesInHour);
}

}  // namespace whilec::lang::whilelang
