// Finds the variable behind each name, and the type of each value.
#include <fmt/format.h>

#include <cmath>

#include "lang/pseudo/pseudo.h"
#include "lang/pseudo/value_parser.h"
#include "syntax/suggest.h"

namespace whilec::lang::pseudo {
namespace {

using syntax::Name;

std::string withArticle(Type type) {
  return fmt::format("{} {}", type == Type::Integer ? "an" : "a", nameOf(type));
}

// None if the operator does not take such operands.
Type resultOf(Form form, Type left, Type right) {
  if (isNumber(left) && isNumber(right)) {
    if (left == Type::Real || right == Type::Real) return Type::Real;
    return left == right ? left : Type::Integer;
  }
  if (form == Form::Add) return isText(left) && isText(right) ? Type::String : Type::None;
  if (left != Type::String) return Type::None;
  if (form == Form::Remainder) return isText(right) ? Type::Integer : Type::None;
  if (right != Type::Integer) return Type::None;
  return form == Form::Multiply ? Type::Character : Type::String;
}

std::string useWithStrings(Form form) {
  switch (form) {
    case Form::Add:
      return "'+' joins a Stringa only with a Stringa or Carattere; print a number with a STAMPA of its own";
    case Form::Subtract: return "'- s n' is the Stringa s without its last n bytes, for an Intero n";
    case Form::Divide: return "'/ s n' is the Stringa s without its first n bytes, for an Intero n";
    case Form::Multiply: return "'* s n' is the Carattere of the Stringa s at position n, for an Intero n";
    default: return "'% s x' tells whether the Stringa or Carattere x occurs in the Stringa s";
  }
}

class Checker {
 public:
  Checker(const Source& source, Program& program, Diagnostics& diagnostics)
      : source_(source),
        program_(program),
        nodes_(program.expressions),
        diagnostics_(diagnostics),
        bindings_(program.names.size()) {
    program.types.resize(nodes_.size(), Type::None);
    for (const Name name : program.doubtfulNames) bindings_[name].excused = true;
  }

  void block(StatementIndex first, StatementIndex end) {
    const size_t outer = visible_.size();
    for (StatementIndex index = first; index != end; index = program_.statements[index].end) statement(index);
    for (; visible_.size() > outer; visible_.pop_back()) bindings_[visible_.back()].visible = false;
  }

 private:
  struct Binding {
    Variable latest{};
    bool visible = false;
    bool excused = false;  // reported already, or in doubt
  };

  void statement(StatementIndex index) {
    const Statement& current = program_.statements[index];
    if (current.kind == Statement::Kind::Declare) return declare(current);
    if (current.target) program_.types[current.target] = resolve(current.target);
    if (current.value) {
      for (const Expression node : nodes_.nodesOf(current.value)) program_.types[node] = typeOf(node);
    }
    if (current.kind == Statement::Kind::Assign) checkAssignment(current);
    if (current.end == firstInside(index)) return;
    block(firstInside(index), current.middle);
    block(current.middle, current.end);
  }

  void declare(const Statement& declaration) {
    syntax::Node& leaf = nodes_[declaration.target];
    Binding& binding = bindings_[Name(leaf.value)];
    if (binding.visible) {
      diagnostics_.error(leaf.span, quote(leaf.span.in(source_)) + " is declared already")
          .note(program_.variables[binding.latest].name, "this declaration is still visible");
      // Either type could be the one that was meant.
      Type& earlier = program_.variables[binding.latest].type;
      if (earlier != declaration.declared) earlier = Type::None;
      return;
    }
    visible_.emplace_back(leaf.value);
    binding.visible = true;
    binding.latest = program_.variables.add({declaration.declared, leaf.span});
    leaf.value = binding.latest.number;
    program_.types[declaration.target] = declaration.declared;
  }

  Type resolve(Expression use) {
    syntax::Node& leaf = nodes_[use];
    Binding& binding = bindings_[Name(leaf.value)];
    if (binding.visible) {
      leaf.value = binding.latest.number;
      return program_.variables[binding.latest].type;
    }
    if (!binding.excused && !diagnostics_.fullAt(leaf.span.offset)) reportUnknown(leaf.span, binding.latest);
    binding.excused = true;
    return Type::None;
  }

  void reportUnknown(Span use, Variable outOfScope) {
    const std::string_view word = use.in(source_);
    if (outOfScope) {
      diagnostics_.error(use, quote(word) + " is not visible here")
          .note(program_.variables[outOfScope].name, "it ends with the block in which it is declared");
      return;
    }
    syntax::NearestWord nearest(word);
    for (const Name name : visible_) nearest.consider(program_.names[name]);
    Diagnostic& error = diagnostics_.error(use, quote(word) + " is not declared");
    if (!nearest.best().empty()) {
      error.mend(use, std::string(nearest.best()), fmt::format("did you mean {}?", quote(nearest.best())));
    } else if (const auto keyword = intendedKeyword(word, TokenKind::Print, TokenKind::Print)) {
      suggestKeyword(error, word, *keyword);
    } else {
      error.note({}, "declare it on an earlier line, as in " + quote("Intero " + std::string(word)));
    }
  }

  // The operands have their types already.
  Type typeOf(Expression expression) {
    const syntax::Node& node = nodes_[expression];
    if (node.form == Form::Variable) return resolve(expression);
    if (node.form == Form::Number) return checkLiteral(program_.literal(expression), node.span);
    if (node.form == Form::Invalid || isLogical(node.form)) return Type::None;

    const Type left = program_.types[nodes_.left(expression)];
    const Type right = program_.types[nodes_.right(expression)];
    if (left == Type::None || right == Type::None) return Type::None;
    if (isComparison(node.form)) {
      if (isNumber(left) != isNumber(right)) checkMixedComparison(expression, left, right);
      return Type::None;
    }
    const Type result = resultOf(node.form, left, right);
    if (result == Type::None) {
      diagnostics_
          .error(node.span, fmt::format("'{}' cannot take {} and {}", node.span.in(source_).front(),
                                        withArticle(left), withArticle(right)))
          .note({}, useWithStrings(node.form));
    }
    return result;
  }

  Type checkLiteral(const Literal& literal, Span span) {
    if (literal.type == Type::Integer && (literal.number < INT32_MIN || literal.number > INT32_MAX)) {
      diagnostics_
          .error(span, "this number does not fit an Intero, which runs from -2147483648 to 2147483647")
          .mend(span.after(), ".0", "with a point it is a Reale");
    } else if (std::isinf(literal.number)) {
      diagnostics_.error(span, "this number does not fit a Reale, which ends near 1.8e308");
    }
    return literal.type;
  }

  void checkMixedComparison(Expression comparison, Type left, Type right) {
    const Expression first = nodes_.left(comparison);
    const Expression second = nodes_.right(comparison);
    if (program_.isIndexing(first) || program_.isIndexing(second)) return;
    Diagnostic& error = diagnostics_.error(
        nodes_[comparison].span,
        fmt::format("{} cannot be compared with {}", withArticle(left), withArticle(right)));
    if (isText(left) && isText(right)) adviseCharacter(error, left == Type::String ? first : second);
  }

  void checkAssignment(const Statement& assignment) {
    const Type wanted = program_.types[assignment.target];
    const Type given = program_.types[assignment.value];
    if (wanted == Type::None || given == Type::None) return;
    if (wanted == Type::String ? isText(given) : isNumber(given)) return;
    const Span name = program_.variables[program_.variable(assignment.target)].name;
    Diagnostic& error =
        diagnostics_.error(nodes_[assignment.value].span,
                           fmt::format("{} cannot be assigned to {}, which is {}", withArticle(given),
                                       quote(name.in(source_)), withArticle(wanted)));
    error.note(name, "it is declared here");
    if (wanted == Type::Character) adviseCharacter(error, assignment.value);
  }

  // For a Stringa that stands where a Carattere is needed.
  void adviseCharacter(Diagnostic& error, Expression string) const {
    const syntax::Node& node = nodes_[string];
    if (node.form == Form::Number && program_.literal(string).count == 1) {
      const std::string_view inside = node.span.in(source_).substr(1, node.span.length - 2);
      error.mend(node.span, fmt::format("'{}'", inside == "'" ? "\\'" : inside),
                 "a Carattere stands in single quotes");
    } else {
      error.note({}, "the first Carattere of a Stringa s is '* s 0'");
    }
  }

  const Source& source_;
  Program& program_;
  syntax::Expressions& nodes_;
  Diagnostics& diagnostics_;
  Table<Name, Binding> bindings_;
  std::vector<Name> visible_;  // the innermost last
};

}  // namespace

void check(const Source& source, Program& program, Diagnostics& diagnostics) {
  if (program.doubtfulBlocks || diagnostics.stopped()) return;
  Checker(source, program, diagnostics).block(StatementIndex(0), StatementIndex(program.statements.size()));
}

}  // namespace whilec::lang::pseudo
