// Turns a checked program into IR. Conditions become branches, and strings go through `Strings`.
#include "lang/lowering.h"
#include "lang/pseudo/pseudo.h"
#include "lang/pseudo/rope.h"
#include "lang/pseudo/types.h"

namespace whilec::lang::pseudo {
namespace {

using ir::Block;
using ir::Op;
using ir::Relation;
using ir::Routine;
using ir::Value;

// How each of the three number types is kept, read and printed.
struct NumberType {
  ir::VariableKind kind;
  ir::Type held;
  Routine read;
  Routine write;
};

constexpr NumberType describe(Type type) {
  constexpr std::array<NumberType, 3> kTypes{{
      {ir::VariableKind::Integer, ir::Type::I32, Routine::ReadInteger, Routine::WriteInteger},
      {ir::VariableKind::Real, ir::Type::F64, Routine::ReadReal, Routine::WriteReal},
      {ir::VariableKind::Character, ir::Type::I32, Routine::ReadCharacter, Routine::WriteCharacter},
  }};
  return kTypes[static_cast<size_t>(type) - static_cast<size_t>(Type::Integer)];
}

constexpr Side trimmedSide(Form form) { return form == Form::Divide ? Side::Front : Side::Back; }

class Lowering : public ControlLowering<Lowering> {
 public:
  Lowering(const Syntax& syntax, const Options& options, ir::Function& function)
      : ControlLowering(syntax, options, function), strings_(builder_), variables_(syntax.symbols.size()) {}

  using ControlLowering::lowerStatements;

  void lowerStatement(const Statement& statement) {
    markStatement();
    switch (statement.action) {
      case Action::Declare: declare(statement); break;
      case Action::Assign: assign(statement.target, statement.value); break;
      case Action::Read: read(statement.target); break;
      default: print(statement.value);
    }
    strings_.releaseTemporaries();
  }

  // The strings of a block end with it.
  void leaveBlock(const Statement& closer) {
    builder_.markStatement(kNoOffset);
    for (; !liveStrings_.empty() && liveStrings_.back().depth > closer.depth; liveStrings_.pop_back())
      strings_.clear(liveStrings_.back().variable);
  }

  void branchOnTest(Expression node, Block yes, Block no) {
    const Relation relation = signedRelationOf(formOf(node));
    const Expression left = nodes_.left(node);
    const Expression right = nodes_.right(node);
    Value truth;
    if (indexesVariable(left) && isWholeLiteral(right)) {
      // Outside the string the character is 0, so the outcome there is known already.
      const Block outside = holds(formOf(node), 0, literalOf(right)) ? yes : no;
      const Value position = number(nodes_.right(left));
      strings_.releaseTemporaries();
      const Value character = strings_.characterOrJump(piece(nodes_.left(left)), position, outside);
      truth = builder_.compare(relation, character, number(right));
    } else if (isNumber(typeOf(left)) && isNumber(typeOf(right))) {
      const Type common =
          typeOf(left) == Type::Real || typeOf(right) == Type::Real ? Type::Real : Type::Integer;
      const Value first = numberAs(common, left);
      truth = builder_.compare(relation, first, numberAs(common, right));
    } else {
      const Piece first = piece(left);
      const Piece second = piece(right);
      if (!strings_.holdsTemporaries()) {
        if (relation == Relation::Equal) return strings_.branchOnEqual(first, second, yes, no);
        if (relation == Relation::NotEqual) return strings_.branchOnEqual(first, second, no, yes);
      }
      truth = strings_.compare(relation, first, second);
    }
    strings_.releaseTemporaries();
    builder_.branch(truth, yes, no);
  }

 private:
  struct LiveString {
    ir::Variable variable;
    uint16_t depth;
  };

  ir::Variable variableOf(Expression name) const { return variables_[symbolOf(name)]; }
  double literalOf(Expression number) const { return syntax_.numberOf(nodes_[number]); }

  void declare(const Statement& declaration) {
    const SymbolId declared = symbolOf(declaration.target);
    const Symbol& symbol = syntax_.symbols[declared];
    const Type type = symbol.type;
    ir::VariableInfo info{.name = syntax_.names[symbol.name],
                          .declared = declaration.span.offset,
                          .scopeEnd = symbol.scopeEnd ? syntax_.statements[symbol.scopeEnd].span.offset
                                                      : static_cast<uint32_t>(syntax_.source.text().size())};
    if (type == Type::String) {
      variables_[declared] = strings_.addVariable(info);
      liveStrings_.push_back({variables_[declared], declaration.depth});
      return strings_.start(variables_[declared]);
    }
    info.kind = describe(type).kind;
    variables_[declared] = builder_.function().variables.add(info);
    builder_.set(variables_[declared], builder_.function().constant(describe(type).held, 0));
  }

  void assign(Expression target, Expression value) {
    if (typeOf(target) == Type::String) return assignString(variableOf(target), value);
    builder_.set(variableOf(target), numberAs(typeOf(target), value));
  }

  void read(Expression target) {
    const Value place = failure(kCannotRead(quote(syntax_.textOf(target))));
    if (typeOf(target) == Type::String) return strings_.read(variableOf(target), place);
    const NumberType type = describe(typeOf(target));
    builder_.set(variableOf(target), builder_.call(type.read, type.held, {place}));
  }

  void print(Expression value) {
    if (isNumber(typeOf(value))) {
      builder_.call(describe(typeOf(value)).write, ir::Type::Void, {number(value)});
      return;
    }
    for (const Piece& part : partsOf(value)) strings_.write(part);
    parts_.clear();
  }

  bool indexesVariable(Expression value) const {
    return isIndexing(syntax_, value) && formOf(left(value)) == Form::Variable;
  }
  bool isWholeLiteral(Expression value) const {
    return formOf(value) == Form::Number &&
           (typeOf(value) == Type::Integer || typeOf(value) == Type::Character);
  }

  Value numberAs(Type wanted, Expression value) {
    const Type given = typeOf(value);
    if (wanted == Type::Real && formOf(value) == Form::Number) return builder_.real(literalOf(value));
    Value result = number(value);
    if (given == wanted) return result;
    if (wanted == Type::Real) return builder_.unary(Op::IntegerToReal, ir::Type::F64, result);
    if (given == Type::Real) result = builder_.unary(Op::RealToInteger, ir::Type::I32, result);
    return wrap(wanted, result);
  }

  Value wrap(Type type, Value integer) {
    return type == Type::Character ? builder_.unary(Op::SignExtendByte, ir::Type::I32, integer) : integer;
  }

  Value number(Expression value) {
    const Form form = formOf(value);
    const Type type = typeOf(value);
    if (form == Form::Variable) return builder_.get(variableOf(value));
    if (form == Form::Number) {
      const double literal = literalOf(value);
      return type == Type::Real ? builder_.real(literal) : builder_.integer(static_cast<int64_t>(literal));
    }
    const Expression left = nodes_.left(value);
    const Expression right = nodes_.right(value);
    if (typeOf(left) == Type::String) {
      if (form == Form::Multiply && hasJoin(left)) return indexJoin(left, right);
      const Piece text = piece(left);
      return form == Form::Multiply ? strings_.characterAt(text, number(right))
                                    : strings_.contains(text, piece(right));
    }
    const Value first = numberAs(type, left);
    const Value second = numberAs(type, right);
    return type == Type::Real ? realOperation(form, first, second)
                              : wrap(type, integerOperation(form, first, second));
  }

  static size_t operatorNumber(Form form) {
    return static_cast<size_t>(form) - static_cast<size_t>(Form::Add);
  }

  Value realOperation(Form form, Value left, Value right) {
    constexpr std::array kOps{Op::RealAdd, Op::RealSub, Op::RealMul, Op::RealDiv};
    if (form == Form::Remainder) return builder_.call(Routine::Remainder, ir::Type::F64, {left, right});
    return builder_.binary(kOps[operatorNumber(form)], left, right);
  }

  Value integerOperation(Form form, Value left, Value right) {
    constexpr std::array kOps{Op::Add, Op::Sub, Op::Mul, Op::SignedDiv, Op::SignedRem};
    const ir::Instruction& divisor = builder_.function()[right];
    if (isDivision(form) && (divisor.op != Op::Constant || divisor.integer() == 0)) {
      builder_.check(right, failure(kDivisionByZero));
    }
    return builder_.binary(kOps[operatorNumber(form)], left, right);
  }

  bool isJoin(Expression value) const { return typeOf(value) == Type::String && formOf(value) == Form::Add; }
  bool isTrim(Expression value) const {
    return typeOf(value) == Type::String && !isLeaf(formOf(value)) && !isJoin(value);
  }

  Expression untrimmed(Expression value) const {
    while (isTrim(value)) value = nodes_.left(value);
    return value;
  }
  bool hasJoin(Expression value) const { return isJoin(untrimmed(value)); }

  // A Stringa or Carattere as one piece.
  Piece piece(Expression value) {
    if (typeOf(value) == Type::Character) return {.character = number(value)};
    if (!hasJoin(value)) return view(value);
    const size_t outer = parts_.size();
    const Piece whole = strings_.join(partsOf(value));
    parts_.resize(outer);
    return whole;
  }

  // A Stringa without a join.
  Piece view(Expression value) {
    if (formOf(value) == Form::Variable) return strings_.view(variableOf(value));
    if (formOf(value) == Form::Text) return strings_.literal(syntax_.texts[nodes_[value].value]);
    const Piece whole = view(left(value));
    return strings_.trim(whole, trimmedSide(formOf(value)), number(right(value)));
  }

  Rope::Part describeIn(Rope& rope, Expression value) {
    if (!isJoin(value) && !isTrim(value)) return rope.leaf(piece(value));
    const Rope::Part first = describeIn(rope, left(value));
    if (isJoin(value)) return rope.join(first, describeIn(rope, right(value)));
    return rope.trim(first, trimmedSide(formOf(value)), number(right(value)));
  }

  Value indexJoin(Expression text, Expression position) {
    Rope rope(builder_, strings_);
    const Rope::Part whole = describeIn(rope, text);
    std::vector<Piece> pieces;
    rope.flatten(rope.byteAt(whole, number(position)), pieces);
    const Value first = builder_.integer(0);
    return strings_.characterAt(strings_.join(pieces), first);
  }

  // Pushes the pieces that are to be joined on `parts_`, and gives them. The caller pops them.
  std::span<const Piece> partsOf(Expression value) {
    const size_t outer = parts_.size();
    if (isJoin(value)) {
      partsOf(left(value));
      partsOf(right(value));
    } else if (hasJoin(value)) {
      Rope rope(builder_, strings_);
      rope.flatten(describeIn(rope, value), parts_);
    } else {
      const Piece part = piece(value);
      parts_.push_back(part);
    }
    return std::span(parts_).subspan(outer);
  }

  void assignString(ir::Variable string, Expression value) {
    // `s <- / s 1` is the step of most loops over a string, and has shorter code.
    if (isTrim(value) && formOf(left(value)) == Form::Variable && variableOf(left(value)) == string) {
      return strings_.shorten(string, trimmedSide(formOf(value)), number(right(value)));
    }
    strings_.assign(string, partsOf(value));
    parts_.clear();
  }

  Strings strings_;
  Table<SymbolId, ir::Variable> variables_;
  std::vector<LiveString> liveStrings_;  // those of the innermost block last
  std::vector<Piece> parts_;
};

}  // namespace

ir::Function lower(const Syntax& syntax, const Options& options) {
  ir::Function function(options.word);
  Lowering(syntax, options, function).lowerStatements();
  return function;
}

}  // namespace whilec::lang::pseudo
