#include "lang/pseudo/character_set.h"

namespace whilec::lang::pseudo {
namespace {

// Fewer comparisons are quick as they are. The upper bound keeps the work for each one constant.
constexpr size_t kFewest = 3;
constexpr size_t kMost = 64;

bool answerFor(const Program& program, Expression condition, int character) {
  const syntax::Expressions& nodes = program.expressions;
  const Form form = nodes[condition].form;
  if (!isLogical(form)) return holds(form, character, program.literal(nodes.right(condition)).number);
  const bool last = answerFor(program, nodes.right(condition), character);
  return last == (form == Form::Or) ? last : answerFor(program, nodes.left(condition), character);
}

}  // namespace

std::optional<CharacterSet> asCharacterSet(const Source& source, const Program& program, Expression chain) {
  const syntax::Expressions& nodes = program.expressions;
  CharacterSet set;
  size_t count = 0;
  for (Expression rest = chain; rest; rest = isLogical(nodes[rest].form) ? nodes.left(rest) : Expression()) {
    const Expression comparison = isLogical(nodes[rest].form) ? nodes.right(rest) : rest;
    const Expression subject = nodes.left(comparison);
    const Expression bound = nodes.right(comparison);
    // Within a line, values that are spelt alike are equal.
    const bool fits = program.types[subject] == Type::Character && nodes[bound].form == Form::Number &&
                      isNumber(program.types[bound]) &&
                      (!set.subject || nodes[subject].span.in(source) == nodes[set.subject].span.in(source));
    if (!fits || ++count > kMost) return std::nullopt;
    set.subject = subject;
  }
  if (count < kFewest) return std::nullopt;
  for (int byte = 0; byte < 256; ++byte)
    set.answers += static_cast<char>(answerFor(program, chain, static_cast<int8_t>(byte)));
  return set;
}

}  // namespace whilec::lang::pseudo
