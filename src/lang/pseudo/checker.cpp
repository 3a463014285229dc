// Finds the variable behind each name, and the type of each value.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "lang/habits/messages.h"
#include "lang/pseudo/habits.h"
#include "lang/pseudo/messages.h"
#include "lang/pseudo/pseudo.h"
#include "syntax/blanks.h"
#include "syntax/blocks.h"
#include "syntax/messages.h"
#include "syntax/suggest.h"

namespace whilec::lang::pseudo {
namespace {

using syntax::Name;

constexpr Message<1> kDeclaredTwice = defineMessage("declared-twice", "{name} is declared already");
constexpr Message<> kStillVisible = defineMessage("still-visible", "this declaration is still visible");
constexpr Message<1> kOutOfScope = defineMessage("out-of-scope", "{name} is not visible here");
constexpr Message<> kEndsWithBlock =
    defineMessage("ends-with-block",
                  "it ends with the block in which it is declared: to keep it, declare it before that block");
constexpr Message<1> kUndeclared = defineMessage("undeclared", "{name} is not declared");
constexpr Message<> kDeclaredLater =
    defineMessage("declared-later", "it is declared only here: move this line up");
constexpr Message<1> kDeclareIt =
    defineMessage("declare-it", "declare it on an earlier line, as in {declaration}");
constexpr Message<> kQuoteWord =
    defineMessage("quote-word", "if the word itself is meant, put it between double quotes");
constexpr Message<> kHugeInteger = defineMessage(
    "number-too-large", "this number does not fit an Intero, which runs from -2147483648 to 2147483647");
constexpr Message<> kAddPoint = defineMessage("add-point", "with a point it is a Reale");
constexpr Message<> kHugeReal =
    defineMessage("number-too-large", "this number does not fit a Reale, which ends near 1.8e308");
constexpr Message<3> kWrongOperands =
    defineMessage("operand-types", "{operator} cannot take operands of the types {left} and {right}");
constexpr Message<2> kIncomparable =
    defineMessage("comparison-types", "the type {left} cannot be compared with the type {right}");
constexpr Message<3> kUnassignable = defineMessage(
    "assignment-types", "a value of the type {given} cannot be assigned to {name}, whose type is {wanted}");
constexpr Message<> kDeclaredHere = defineMessage("declared-here", "it is declared here");
constexpr Message<> kCharacterQuotes =
    defineMessage("character-quotes", "a Carattere stands in single quotes");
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
    current_ = &current;
    if (current.value) {
      for (const Expression node : nodes_.nodesOf(current.value)) program_.types[node] = typeOf(node);
    }
    if (current.target) program_.types[current.target] = resolve(current.target);
    if (current.kind == Statement::Kind::Assign) checkAssignment(current);
    if (current.end == firstInside(index)) return;
    block(firstInside(index), current.middle);
    block(current.middle, current.end);
  }

  void declare(const Statement& declaration) {
    syntax::Node& leaf = nodes_[declaration.target];
    Binding& binding = bindings_[Name(leaf.value)];
    if (binding.visible) {
      if (!program_.doubtfulBlocks)
        diagnostics_.error(leaf.span, kDeclaredTwice(quote(leaf.span.in(source_))))
            .note(program_.variables[binding.latest].name, kStillVisible);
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
    if (binding.excused || diagnostics_.fullAt(leaf.span.offset) ||
        (!binding.latest && explainForeignWord(use)))
      return Type::None;
    binding.excused = true;
    if (binding.latest) {
      if (!program_.doubtfulBlocks)
        diagnostics_.error(leaf.span, kOutOfScope(quote(leaf.span.in(source_))))
            .note(program_.variables[binding.latest].name, kEndsWithBlock);
    } else if (program_.namelessDeclarations > 0) {
      --program_.namelessDeclarations;
    } else {
      reportUndeclared(use);
    }
    return Type::None;
  }

  std::string_view textOf(Expression expression) const { return nodes_[expression].span.in(source_); }

  std::string_view nearestVariable(std::string_view word) const {
    syntax::NearestWord nearest(word);
    for (const Name name : visible_) nearest.consider(program_.names[name]);
    return nearest.best();
  }

  // `scrivi <- a` and `ok <- VERO` are well formed, with one unknown name.
  bool explainForeignWord(Expression use) {
    const Draft word(textOf(use), kApostrophe);
    const Span span = nodes_[use].span;
    if (use != current_->target && word[0].is("vero falso true false")) {
      const std::string number = word[0].is("vero true") ? "1" : "0";
      diagnostics_.error(span, habits::kNoTruths(word.quoted(0)))
          .mend(span, number, syntax::kWriteInstead(quote(number)), Sure::Yes);
      return true;
    }
    const std::string_view keyword = intendedKeyword(textOf(use));
    const bool isTarget = use == current_->target && current_->kind == Statement::Kind::Assign;
    if (!isTarget || (keyword != "STAMPA" && keyword != "LEGGI") || isMentionedAsValue(use) ||
        !nearestVariable(textOf(use)).empty())
      return false;
    Diagnostic& error = diagnostics_.error(span, whyNoKeyword(textOf(use), keyword));
    if (keyword == "STAMPA") {
      error.mend(span, "STAMPA", syntax::kWriteInstead("'STAMPA'"), Sure::Yes);
    } else if (nodes_[current_->value].form == Form::Variable) {
      error.mend(span.through(nodes_[current_->value].span.before()), "LEGGI -> ",
                 syntax::kWriteInstead("'LEGGI ->'"), Sure::Yes);
    }
    return true;
  }

  // An undeclared `stampe` that is also used is a variable.
  bool isMentionedAsValue(Expression target) const {
    const std::string_view text = source_.text();
    for (const syntax::Node& node : nodes_) {
      if (node.form != Form::Variable || node.span.in(source_) != textOf(target)) continue;
      if (text.substr(syntax::skipBlanks(text, node.span.end()), 2) != "<-") return true;
    }
    return false;
  }

  void reportUndeclared(Expression use) {
    const std::string_view word = textOf(use);
    Diagnostic& error = diagnostics_.error(nodes_[use].span, kUndeclared(quote(word)));
    for (const Statement& later : program_.statements) {
      if (later.kind != Statement::Kind::Declare || later.offset < current_->offset ||
          textOf(later.target) != word)
        continue;
      return void(error.note(nodes_[later.target].span, kDeclaredLater));
    }
    const Expression partner = partnerOf(use);
    const Type wanted = partner ? typeOfVariable(partner) : Type::None;
    const std::string_view nearest = nearestVariable(word);
    const bool fitsQuotes = wanted == Type::String || (wanted == Type::Character && word.size() == 1);
    if (fitsQuotes && (nearest.empty() || nearest == textOf(partner))) {
      error.mend(nodes_[use].span, fmt::format("{0}{1}{0}", wanted == Type::String ? '"' : '\'', word),
                 wanted == Type::String ? kQuoteWord : kCharacterQuotes);
    } else if (!nearest.empty()) {
      std::vector<Edit> edits;
      for (const syntax::Node& node : nodes_) {
        if (node.form == Form::Variable && node.span.in(source_) == word)
          edits.push_back({node.span, std::string(nearest)});
      }
      return void(error.mend(std::move(edits), syntax::kDidYouMean(quote(nearest)),
                             Sure{syntax::equalsIgnoringCase(word, nearest)}));
    }
    const Type given = use == current_->target && current_->value ? program_.types[current_->value] : wanted;
    error.note(
        {},
        kDeclareIt(quote(fmt::format("{} {}", nameOf(given == Type::None ? Type::Integer : given), word))));
    if (use == current_->value && current_->kind == Statement::Kind::Print) error.note({}, kQuoteWord);
  }

  // The variable that this value is assigned to, or that stands before it in a comparison.
  Expression partnerOf(Expression use) const {
    if (use == current_->target) return {};
    if (use == current_->value) return current_->target;
    const Expression parent(use.number + 1);
    if (!isComparison(nodes_[parent].form) || nodes_[nodes_.left(parent)].form != Form::Variable) return {};
    return nodes_.left(parent);
  }

  Type typeOfVariable(Expression use) const {
    const Binding& binding = bindings_[program_.names.find(textOf(use))];
    return binding.visible ? program_.variables[binding.latest].type : Type::None;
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
    if (result == Type::None) reportOperands(expression, left, right);
    return result;
  }

  void reportOperands(Expression operation, Type left, Type right) {
    const syntax::Node& node = nodes_[operation];
    if (diagnostics_.fullAt(node.span.offset)) return;
    std::vector<Expression> pieces;
    if (current_->kind == Statement::Kind::Print && node.form == Form::Add &&
        gatherPieces(current_->value, operation, pieces)) {
      if (std::exchange(splitPrint_, current_) == current_) return;
      std::string text;
      for (const Expression piece : pieces) {
        if (!text.empty())
          text += fmt::format("\n{}STAMPA <- ", syntax::indentationAt(source_, current_->offset));
        text += textOf(piece);
      }
      diagnostics_.error(node.span, kPrintOne)
          .mend(nodes_[current_->value].span, text, habits::kLikeThis, Sure::Yes);
      return;
    }
    diagnostics_
        .error(node.span, kWrongOperands(quote(textOf(operation).substr(0, 1)), nameOf(left), nameOf(right)))
        .note({}, kUsesWithStrings[static_cast<size_t>(node.form) - static_cast<size_t>(Form::Add)]);
  }

  // Splits the joins that hold a text, and returns whether the operation is one of them.
  bool gatherPieces(Expression value, Expression operation, std::vector<Expression>& pieces) const {
    const bool holdsOperation =
        nodes_[value].span.offset <= nodes_[operation].span.offset && value >= operation;
    const bool isLater = value > operation && !holdsOperation;
    const auto isText = [this](Expression part) {
      return nodes_[part].form == Form::Number && program_.literal(part).type == Type::String;
    };
    if (nodes_[value].form != Form::Add ||
        !(holdsOperation || (isLater && (isText(nodes_.left(value)) || isText(nodes_.right(value)))))) {
      pieces.push_back(value);
      return false;
    }
    const bool isOnLeft = gatherPieces(nodes_.left(value), operation, pieces);
    return gatherPieces(nodes_.right(value), operation, pieces) || isOnLeft || value == operation;
  }

  Type checkLiteral(const Literal& literal, Span span) {
    if (literal.type == Type::Integer && (literal.number < INT32_MIN || literal.number > INT32_MAX)) {
      diagnostics_.error(span, kHugeInteger).mend(span.after(), ".0", kAddPoint);
    } else if (std::isinf(literal.number)) {
      diagnostics_.error(span, kHugeReal);
    }
    return literal.type;
  }

  void checkMixedComparison(Expression comparison, Type left, Type right) {
    const Expression first = nodes_.left(comparison);
    const Expression second = nodes_.right(comparison);
    if (program_.isIndexing(first) || program_.isIndexing(second)) return;
    Diagnostic& error =
        diagnostics_.error(nodes_[comparison].span, kIncomparable(nameOf(left), nameOf(right)));
    if (nodes_[second].form == Form::Number) return adviseQuotes(error, second, left);
    if (nodes_[first].form == Form::Number) return adviseQuotes(error, first, right);
    if (isText(left) && isText(right)) error.note({}, kFirstCharacter);
  }

  void checkAssignment(const Statement& assignment) {
    const Type wanted = program_.types[assignment.target];
    const Type given = program_.types[assignment.value];
    if (wanted == Type::None || given == Type::None) return;
    if (wanted == Type::String ? isText(given) : isNumber(given)) return;
    const Span name = program_.variables[program_.variable(assignment.target)].name;
    Diagnostic& error = diagnostics_.error(
        nodes_[assignment.value].span, kUnassignable(nameOf(given), quote(name.in(source_)), nameOf(wanted)));
    error.note(name, kDeclaredHere);
    adviseQuotes(error, assignment.value, wanted);
  }

  // For a value that stands where one of another type is needed.
  void adviseQuotes(Diagnostic& error, Expression value, Type wanted) const {
    const Span span = nodes_[value].span;
    if (nodes_[value].form != Form::Number) {
      if (wanted == Type::Character) error.note({}, kFirstCharacter);
      return;
    }
    const Literal& literal = program_.literal(value);
    const std::string_view inside =
        isText(literal.type) ? textOf(value).substr(1, span.length - 2) : textOf(value);
    if (wanted == Type::String) {
      error.mend(span, habits::inDoubleQuotes(inside), kStringQuotes, Sure{literal.type == Type::Character});
    } else if (wanted == Type::Character && literal.count == 1) {
      error.mend(span, fmt::format("'{}'", inside == "'" ? "\\'" : inside), kCharacterQuotes, Sure::Yes);
    } else if (wanted != Type::Character && !inside.empty() && inside.size() < 10 &&
               std::all_of(inside.begin(), inside.end(), syntax::isDigit)) {
      error.mend(span, std::string(inside), kNumberQuotes);
    }
  }

  const Source& source_;
  Program& program_;
  syntax::Expressions& nodes_;
  Diagnostics& diagnostics_;
  Table<Name, Binding> bindings_;
  std::vector<Name> visible_;  // the innermost last
  const Statement* current_ = nullptr;
  const Statement* splitPrint_ = nullptr;  // the last that was told to split
};

}  // namespace

void check(const Source& source, Program& program, Diagnostics& diagnostics) {
  if (diagnostics.stopped()) return;
  Checker(source, program, diagnostics).block(StatementIndex(0), StatementIndex(program.statements.size()));
}

}  // namespace whilec::lang::pseudo
