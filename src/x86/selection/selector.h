// The workings of instruction selection, shared by the files of this folder.
//
// Each IR instruction is selected in turn, except that one which its user may absorb is put off: a
// comparison fuses with a branch, a shift becomes the scale of an address, a variable an operand.
#pragma once

#include <utility>

#include "x86/convention.h"
#include "x86/selection/select.h"

namespace whilec::x86 {

class Selector {
 public:
  Selector(ir::Function& function, const ir::Flow& flow, Target target, bool optimise, Selection& selection);
  void run(const std::function<void()>& onSegment);

 private:
  using Value = ir::Value;
  using Virtual = regalloc::Virtual;
  using VirtualOperand = regalloc::VirtualOperand;
  using Policy = regalloc::Policy;

  struct UseSummary {
    Virtual selected{};
    // Of code with no store to a variable and no block border, where it is defined.
    uint32_t stretch : 27 = 0;
    uint32_t count : 2 = 0;  // stops at 2
    bool beyondStretch : 1 = false;
    bool asNumber : 1 = false;  // not only as a condition
    bool deferred : 1 = false;
  };

  // select.cpp
  void surveyUses();
  void startSegment();
  void selectBlock(ir::Block block);
  void loadTablesFor(const ir::BlockInfo& before);
  void selectExit(ir::Block block);
  void selectInstruction(Value value);
  bool mayDefer(Value value) const;
  Virtual selectDeferred(Value value);

  // memory.cpp
  void selectMemory(Value value);
  void selectElement(Value value);
  void selectCall(Value value);

  // arithmetic.cpp
  void selectArithmetic(Value value);
  void selectAdd(Value value);
  void selectMultiply(Value value);
  void selectDoubleWidth(Value value);
  void selectShiftBy(Value value);
  void selectConversion(Value value);

  // conditions.cpp
  bool fuses(Value value) const;
  bool isZeroTest(const ir::Instruction& compare) const;
  FlagTest setFlags(Value condition, bool parityAllowed);
  FlagTest compareIntegers(const ir::Instruction& compare);
  FlagTest compareReals(const ir::Instruction& compare, bool parityAllowed);
  Virtual realMask(const ir::Instruction& compare);
  bool isFollowedByTwin(Value choice) const;
  bool gatherChoice(Value value);
  void selectChoices();
  void selectChoice(Value value);
  FlagTest testBit(ir::Instruction test);
  bool selectCount(Value value);

  // vectors.cpp
  void selectVector(Value value);
  Virtual computeLanes(const ir::Instruction& instruction);
  Virtual moveLanes(const ir::Instruction& instruction);
  Virtual multiplyLanesHigh(const ir::Instruction& multiply);
  Virtual interleave(Virtual even, Virtual odd);
  void selectScratch(Value value);
  // An instruction on vectors of the present type, with a new register for its result.
  Virtual lanes(Mnemonic mnemonic, std::initializer_list<VirtualOperand> inputs, uint8_t fourth = 0,
                Size size = Size::None);

  // masks.cpp
  bool isPredicate(Value value) const;
  void setMask(Value condition, bool opposite = false);
  Virtual masked(Masking masking, Value condition, std::initializer_list<VirtualOperand> inputs,
                 bool opposite = false);
  Virtual compareLanes(Value value);
  Virtual selectLanes(const ir::Instruction& choice);
  void selectAnyLane(Value value);

  // The virtual register of a value, selecting it first if it was put off.
  Virtual virtualOf(Value value) {
    return usages_[value].selected ? usages_[value].selected : selectDeferred(value);
  }
  Virtual temporary(ir::Type type) { return program_.virtuals.add({.type = type}); }
  Virtual define(Value value);
  const ir::Instruction* deferred(Value value, ir::Op op) const {
    return usages_[value].deferred && function_[value].op == op ? &function_[value] : nullptr;
  }

  // These are always inlined, since g++ would return each Use through the stack.
  [[gnu::always_inline]] VirtualOperand use(Virtual value, Policy policy = Policy::Register) const {
    return {.value = value,
            .policy = policy,
            .size = static_cast<uint8_t>(sizeOf(program_.virtuals[value].type))};
  }
  static VirtualOperand sized(VirtualOperand operand, Size size) {
    operand.size = static_cast<uint8_t>(size);
    return operand;
  }
  [[gnu::always_inline]] VirtualOperand fixed(Virtual value, Register name) const {
    VirtualOperand operand = use(value, Policy::Fixed);
    operand.fixed = static_cast<uint8_t>(name);
    return operand;
  }
  [[gnu::always_inline]] VirtualOperand inRegister(Value value) { return use(virtualOf(value)); }
  // The i386 cannot address a constant in memory without a register, so it builds doubles in registers.
  [[gnu::always_inline]] VirtualOperand anywhere(Value value) {
    const bool unreachable =
        target_ == Target::I386 && function_.isConstant(value) && function_[value].type == ir::Type::F64;
    return use(virtualOf(value), unreachable ? Policy::Register : Policy::Anywhere);
  }
  [[gnu::always_inline]] VirtualOperand notImmediate(Value value) {
    return function_.isConstant(value) ? inRegister(value) : anywhere(value);
  }
  [[gnu::always_inline]] VirtualOperand notMemory(Value value) {
    return fitsImmediate(function_[value]) ? anywhere(value) : inRegister(value);
  }
  VirtualOperand number(int32_t bits);
  VirtualOperand constant(ir::Type type, int64_t bits, Policy policy);

  Operation& add(Expansion expansion, Mnemonic mnemonic, std::initializer_list<VirtualOperand> operands,
                 bool hasResult);
  Operation& compute(Expansion expansion, Mnemonic mnemonic, std::initializer_list<VirtualOperand> operands) {
    return add(expansion, mnemonic, operands, true);
  }
  Operation& act(Expansion expansion, Mnemonic mnemonic = Mnemonic::Mov,
                 std::initializer_list<VirtualOperand> operands = {}) {
    return add(expansion, mnemonic, operands, false);
  }
  [[gnu::always_inline]] void twoAddress(Mnemonic mnemonic, Virtual result, VirtualOperand left,
                                         VirtualOperand right, bool commutative = false) {
    compute(Expansion::TwoAddress, mnemonic, {use(result, Policy::Tied), left, right});
    latest().commutative = commutative;
  }
  regalloc::VirtualInstruction& latest() { return program_.instructions.back(); }
  // The latest instruction overwrites these.
  void clobber(Registers registers);

  ir::Function& function_;
  const ir::Flow& flow_;
  Target target_;
  bool optimise_;
  regalloc::VirtualCode& program_;
  std::vector<Operation>& operations_;
  Table<Value, UseSummary> usages_;
  Table<ir::Block, ir::Block> reach_;  // the last block that uses a value of this one
  bool& hasVectors_;
  bool& hasScratch_;
  ir::Block block_;
  uint32_t offset_ = kNoOffset;
  Value flagsCondition_;  // what the flags say now, if anything
  FlagTest flagsTest_;
  std::pair<Value, bool> mask_;           // the condition that k1 holds now, and whether as its opposite
  ir::Type vectorType_ = ir::Type::Void;  // of the vector instruction that is being selected
  std::vector<Value> floating_;           // the constants that have a virtual register in this segment
  std::vector<Value> choices_;            // Selects on one condition that wait for each other
  std::vector<Value> tables_;             // whose addresses are kept, up to the block tablesEnd_
  ir::Block tablesEnd_;
};

}  // namespace whilec::x86
