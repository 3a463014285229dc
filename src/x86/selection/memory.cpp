// Selection for loads, stores and calls.
#include "x86/selection/selector.h"

namespace whilec::x86 {

using ir::Op;
using ir::Type;

void Selector::selectMemory(Value value) {
  const ir::Instruction instruction = function_[value];
  const auto [first, second, third] = instruction.args;
  const auto variable = static_cast<int32_t>(instruction.variable.number);
  const auto lowByte = [&](Value byte) {
    return sized(function_.isConstant(byte) ? number(static_cast<int8_t>(function_[byte].integer()))
                                            : use(virtualOf(byte), Policy::Byte),
                 Size::Byte);
  };
  switch (instruction.op) {
    case Op::Get: {
      const ir::VariableKind kind = function_.variables[instruction.variable].kind;
      // While the variable stays the same, its users can read it from memory themselves.
      if (!optimise_ && !usages_[value].beyondStretch && !takesOneByte(kind)) return;
      const Mnemonic load = kind == ir::VariableKind::Boolean     ? Mnemonic::Movzx
                            : kind == ir::VariableKind::Character ? Mnemonic::Movsx
                                                                  : Mnemonic::Mov;
      compute(Expansion::LoadVariable, load, {use(define(value))}).immediate = variable;
      return;
    }
    case Op::Set: {
      const bool narrow = takesOneByte(function_.variables[instruction.variable].kind);
      act(Expansion::StoreVariable, Mnemonic::Mov, {narrow ? lowByte(first) : notMemory(first)}).immediate =
          variable;
      return;
    }
    case Op::StoreByte:
      act(Expansion::StoreByte, Mnemonic::Mov, {lowByte(third), inRegister(first), notMemory(second)});
      return;
    case Op::LoadElement:
    case Op::StoreElement: return selectElement(value);
    case Op::LoadScratch:
    case Op::StoreScratch: return selectScratch(value);
    default: break;
  }
  hasVectors_ = hasVectors_ || ir::isVector(instruction.type);
  const bool isWord = instruction.op == Op::LoadWord;
  if (isWord && function_[first].op == Op::VariableAddress && function_.isConstant(second)) {
    Operation& load = compute(Expansion::LoadVariable, Mnemonic::Mov, {use(define(value))});
    load.immediate = static_cast<int32_t>(function_[first].variable.number);
    load.secondWord = function_[second].integer() != 0;
  } else {
    compute(Expansion::Load,
            isWord                           ? Mnemonic::Mov
            : ir::isVector(instruction.type) ? Mnemonic::Vpmovsxbd
                                             : Mnemonic::Movsx,
            {use(define(value)), inRegister(first), notMemory(second)});
  }
}

// A register that holds an I32 has its upper half clear, so the position serves as an index as it is.
void Selector::selectElement(Value value) {
  const ir::Instruction access = function_[value];
  const auto [array, position, stored] = access.args;
  hasVectors_ = hasVectors_ || ir::isVector(access.type);
  const bool loads = access.op == Op::LoadElement;
  const Expansion expansion = loads ? Expansion::LoadElement : Expansion::StoreElement;
  const VirtualOperand element = loads ? use(define(value)) : notMemory(stored);
  if (keepsOriginInRegister(target_, optimise_)) {
    add(expansion, Mnemonic::Mov, {element, inRegister(position)}, loads).immediate =
        static_cast<int32_t>(function_.arrayOf(access).number);
  } else {
    add(expansion, Mnemonic::Mov, {element, notMemory(position), inRegister(array)}, loads);
  }
}

void Selector::selectCall(Value value) {
  const Convention& convention = conventionOf(target_);
  std::array<VirtualOperand, 6> arguments;
  size_t passed = 0;
  size_t integers = 0;
  auto nextReal = static_cast<uint8_t>(Register::Xmm0);
  int32_t stackBytes = 0;
  for (const Value argument : function_.operands(value)) {
    const bool isReal = function_[argument].type == Type::F64;
    if (convention.integerArguments.empty()) {
      act(Expansion::Argument, Mnemonic::Mov, {notMemory(argument)}).immediate = stackBytes;
      stackBytes += isReal ? 8 : 4;
    } else {
      arguments.at(passed++) =
          fixed(virtualOf(argument), isReal ? Register(nextReal++) : convention.integerArguments[integers++]);
    }
  }

  const Type type = function_[value].type;
  Operation& call = type == Type::Void
                        ? act(Expansion::Call)
                        : compute(Expansion::Call, Mnemonic::Call,
                                  {fixed(define(value), type == Type::F64 ? Register::Xmm0 : Register::Ax)});
  call.immediate = static_cast<int32_t>(function_[value].routine);
  clobber((convention.machine.integers | convention.machine.reals | convention.machine.widest) &
          ~convention.calleeSaved);
  mask_ = {Value(), false};
  latest().operandCount += passed;
  for (const VirtualOperand& argument : std::span(arguments).first(passed))
    program_.operands.push_back(argument);
}

}  // namespace whilec::x86
