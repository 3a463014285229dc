#include "ir/verifier.h"

#include <fmt/format.h>

#include <stdexcept>

#include "ir/dominators.h"
#include "ir/printer.h"

namespace whilec::ir {
namespace {

class Verifier {
 public:
  Verifier(const Function& function, std::string_view pass)
      : function_(function),
        pass_(pass),
        walk_(function),
        dominators_(immediateDominators(walk_, Predecessors(function)), walk_.reversePostorder),
        defined_(function.values.size()) {}

  // A dominator comes earlier in the walk, so a definition is met before its uses.
  void run() {
    for (const Block block : walk_.reversePostorder) {
      block_ = block;
      for (const Value parameter : function_[function_[block].parameters]) {
        require(function_[parameter].op == Op::Parameter, "is no parameter", parameter);
        define(parameter);
      }
      for (const Value value : function_.body(block)) {
        for (const Value operand : function_.operands(value)) use(operand);
        require(typesAgree(value), "has the wrong types", value);
        require(function_[value].next || function_[block].last == value, "is not recorded as last", value);
        define(value);
      }
      checkExit(function_[block]);
    }
  }

 private:
  void require(bool holds, std::string_view complaint, Value value = {}) const {
    if (holds) return;
    const std::string when = pass_.empty() ? "" : fmt::format("after '{}': ", pass_);
    throw std::logic_error(fmt::format("{}invalid IR in {}: {} {}", when, nameOf(function_, block_),
                                       value ? nameOf(function_, value) : "the exit", complaint));
  }

  void define(Value value) {
    require(!defined_[value], "is defined twice", value);
    require(function_[value].block == block_, "names another block", value);
    defined_[value] = true;
  }

  void use(Value operand) const {
    require(static_cast<bool>(operand), "or an instruction lacks an operand");
    const Value value = function_.resolve(operand);
    if (isFloating(function_[value].op)) return;
    require(defined_[value] && dominators_.dominates(function_[value].block, block_),
            "does not dominate a use", value);
  }

  void checkExit(const BlockInfo& info) const {
    if (info.exit == Exit::Branch) {
      use(info.condition);
      require(function_[info.condition].type == Type::I32, "branches on what is no i32");
    }
    for (const Edge& edge : info.successors()) {
      const auto parameters = function_[function_[edge.target].parameters];
      require(edge.target != kEntry, "leads to the entry");
      require(edge.arguments.count == parameters.size(), "passes the wrong number of arguments");
      for (size_t i = 0; i < parameters.size(); ++i) {
        const Value argument = function_[edge.arguments][i];
        use(argument);
        require(function_[argument].type == function_[parameters[i]].type, "is an argument of the wrong type",
                argument);
      }
    }
  }

  bool namesElement(const Instruction& access) const {
    return function_[function_.resolve(access.args[0])].op == Op::VariableAddress &&
           function_.variables[function_.arrayOf(access)].kind == VariableKind::Array &&
           function_[access.args[1]].type == Type::I32;
  }

  bool typesAgree(Value value) const {
    const Instruction& instruction = function_[value];
    const Type type = instruction.type;
    const auto operand = [&](size_t i) { return function_[instruction.args[i]].type; };
    const auto isReal = [](Type which) { return laneOf(which) == Type::F64; };
    const Type truth = isVector(type) ? vectorOf(Type::I32, bitsOf(type)) : Type::I32;
    const Op op = instruction.op;
    if ((op == Op::ShiftLeftBy || op == Op::ShiftRightBy) && laneOf(type) != Type::I32) return false;
    if (familyOf(op) == Family::IntegerArithmetic)
      return !isReal(type) && operand(0) == type && operand(1) == type;
    if (isShift(op)) {
      return !isReal(type) && operand(0) == type && function_.isConstant(instruction.args[1]);
    }
    if (familyOf(op) == Family::RealArithmetic)
      return isReal(type) && operand(0) == type && operand(1) == type;
    switch (op) {
      case Op::Copy:
      case Op::ShiftLanes: return operand(0) == type;
      case Op::Get: return type == function_.typeOf(instruction.variable) && type != Type::Void;
      case Op::Set: return operand(0) == function_.typeOf(instruction.variable);
      case Op::LoadByte:
      case Op::LoadWord:
      case Op::StoreByte: return operand(0) == function_.word && operand(1) == function_.word;
      case Op::LoadElement: return namesElement(instruction) && laneOf(type) == Type::I32;
      case Op::StoreElement: return namesElement(instruction) && laneOf(operand(2)) == Type::I32;
      case Op::RealNegate:
      case Op::RealAbs: return isReal(type) && operand(0) == type;
      case Op::ZeroExtend:
      case Op::SignExtend: return type == Type::I64 && operand(0) == Type::I32;
      case Op::Truncate: return type == Type::I32 && operand(0) == Type::I64;
      case Op::TestBit:
      case Op::SignExtendByte: return type == Type::I32 && operand(0) == Type::I32;
      case Op::IntegerToReal: return isReal(type) && !isReal(operand(0));
      case Op::RealToInteger: return !isReal(type) && isReal(operand(0));
      case Op::Compare:
        if (operand(0) == vectorOf(Type::I32, 256) && instruction.relation != Relation::Equal &&
            instruction.relation != Relation::Greater)
          return false;
        return operand(0) == operand(1) && (!isReal(operand(0)) || !isUnsigned(instruction.relation));
      case Op::Select: return operand(0) == truth && operand(1) == type && operand(2) == type;
      case Op::Splat:
      case Op::LaneNumbers: return isVector(type);
      case Op::Reinterpret: return isVector(type) && bitsOf(operand(0)) == bitsOf(type);
      case Op::AndNot:
      case Op::SignedMin:
      case Op::SignedMax:
      case Op::UnsignedMin:
      case Op::UnsignedMax:
      case Op::SmallQuotient:
      case Op::Interleave: return isVector(type) && !isReal(type) && operand(0) == type && operand(1) == type;
      case Op::CopyEvenLanes:
      case Op::CopyOddLanes: return isVector(type) && !isReal(type) && operand(0) == type;
      case Op::RealTruncate:
      case Op::RealFloor: return isVector(type) && isReal(type) && operand(0) == type;
      case Op::LoadScratch:
      case Op::StoreScratch: return operand(0) == function_.word && function_.isConstant(instruction.args[1]);
      case Op::AnyLane:
      case Op::FirstLane: return isVector(operand(0));
      case Op::Check:
        return operand(0) == Type::I32 && function_[instruction.args[1]].op == Op::TextAddress &&
               (!instruction.args[2] || operand(2) == Type::I32);
      default: return op == Op::Call || op == Op::HasVectors || op == Op::LeaveVectors;
    }
  }

  const Function& function_;
  std::string_view pass_;
  DepthFirstWalk walk_;
  DominatorTree dominators_;
  Table<Value, bool> defined_;
  Block block_;
};

}  // namespace

void verify(const Function& function, std::string_view pass) { Verifier(function, pass).run(); }

}  // namespace whilec::ir
