#include <bit>

#include "x86/emission/emitter.h"
#include "x86/emission/sequences.h"

namespace whilec::x86 {
namespace {

constexpr Operand kMask = reg(Register::K1, Size::None);

bool isRegister(const Operand& operand) { return operand.kind == Operand::Kind::Register; }
bool isImmediate(const Operand& operand) { return operand.kind == Operand::Kind::Immediate; }

bool setsZeroFlag(Mnemonic mnemonic) {
  using enum Mnemonic;
  return mnemonic == Add || mnemonic == Sub || mnemonic == And || mnemonic == Or || mnemonic == Xor;
}

// The address that is a register plus a register or a number.
Operand sumOf(Size size, const Operand& base, const Operand& index) {
  if (isImmediate(index)) return memory(size, base.base, index.value);
  // As a base, these two need a displacement, which makes `lea` slower.
  const bool swaps = base.base == Register::Bp || base.base == Register::R13;
  return swaps ? memory(size, index.base, 0, base.base) : memory(size, base.base, 0, index.base);
}

// What a Load reads. A vector's lanes take a byte each.
Size sizeLoaded(Mnemonic load, Size result) {
  if (load == Mnemonic::Vpmovsxbd) return result == Size::Zmm ? Size::Xmm : Size::Qword;
  return load == Mnemonic::Mov ? result : Size::Byte;
}

}  // namespace

void Emitter::emitInstruction(const Selected& selected) {
  const auto uses = program_.operandsOf(selected);
  std::array<Operand, 7>& places = places_;
  for (size_t i = 0; i < uses.size(); ++i)
    places[i] = placeOf(uses[i].value, uses[i].location, Size(uses[i].size));
  const std::span<const Operand> operands(places.data(), uses.size());
  const Operand& result = places[0];
  const auto mnemonic = selected.mnemonic;
  const auto variable = [&](Size size) {
    return inFrame(
        size, frame_.variable(selected.variable()) + (selected.secondWord ? wordBytes(options_.target) : 0));
  };
  const auto element = [&] {
    constexpr uint8_t kScale = std::countr_zero(ir::kElementBytes);
    const auto size = Size(uses[0].size);
    const Operand& position = places[1];
    if (uses.size() == 2)
      return memory(size, datumOf(selected.variable()), kOriginRegister, position.base, kScale);
    return isImmediate(position) ? memory(size, places[2].base, position.value << kScale)
                                 : memory(size, places[2].base, 0, position.base, kScale);
  };
  const auto inScratch = [&] {
    Operand address = sumOf(Size(uses[0].size), reg(Register::Sp, word_), places[1]);
    address.value += frame_.laneScratch() + selected.immediate;
    return address;
  };

  switch (selected.expansion) {
    case Expansion::Direct: emitDirect(selected, operands); break;
    case Expansion::WithCarry:
    case Expansion::TwoAddress: emitTwoAddress(selected, operands); break;
    case Expansion::Retype: copy(result, places[1]); break;
    case Expansion::Address:
      emit(Mnemonic::Lea, result,
           memory(Size::None, places[1].base, selected.immediate, places[2].base, selected.scale));
      break;
    case Expansion::Load:
      emit(mnemonic, result, sumOf(sizeLoaded(mnemonic, result.size), places[1], places[2]));
      break;
    case Expansion::StoreByte: emit(mnemonic, sumOf(Size::Byte, places[1], places[2]), places[0]); break;
    case Expansion::LoadElement: copy(result, element()); break;
    case Expansion::StoreElement: copy(element(), places[0]); break;
    case Expansion::LoadVariable:
      mnemonic == Mnemonic::Mov ? copy(result, variable(Size(uses[0].size)))
                                : void(emit(mnemonic, result, variable(Size::Byte)));
      break;
    case Expansion::StoreVariable: copy(variable(Size(uses[0].size)), places[0]); break;
    case Expansion::VariableAddress: emit(Mnemonic::Lea, result, variable(Size::None)); break;
    case Expansion::ArrayAddress:
      frame_.loadAddress(code_, result.base, datumOf(selected.variable()), offset_);
      break;
    case Expansion::TextAddress:
      frame_.loadAddress(code_, result.base, datumOf(selected.text()), offset_);
      break;
    case Expansion::LoadScratch: copy(result, inScratch()); break;
    case Expansion::StoreScratch: copy(inScratch(), places[0]); break;
    case Expansion::ToMask:
      emit(mnemonic, kMask, places[0], places[1]).fourth = static_cast<uint8_t>(selected.immediate);
      break;
    case Expansion::FromMask: emit(mnemonic, result, kMask); break;
    case Expansion::HasVectors: detectVectors(code_, offset_); break;
    case Expansion::DoubleWidth: emitDoubleWidth(selected, places[2]); break;
    case Expansion::ShiftBy: emitShiftBy(mnemonic); break;
    case Expansion::Argument: copy(inFrame(Size(uses[0].size), selected.immediate), places[0]); break;
    case Expansion::Call: emitCall(selected); break;
    case Expansion::SetFlag:
      copy(result, immediate(0));  // or the byte would wait for whatever wrote the register last
      emit(Mnemonic::Setcc, reg(result.base, Size::Byte)).condition = selected.test.condition;
      break;
    case Expansion::Select: emitSelect(selected, operands); break;
    default:
      failures_.push_back(
          {code_.labels.add("failure"), selected.text(), uses.empty() ? Operand{} : places[0], offset_});
      jumpIf(selected.test.opposite(), failures_.back().label);
  }

  if (!watches()) return;
  for (size_t i = 0; i < uses.size(); ++i) annotate(uses[i].value, places[i]);
  for (size_t i = uses.size(); i-- > 0;) record(uses[i].value, places[i], i == 0 && selected.hasResult);
  if (options_.annotate && selected.expansion == Expansion::StoreVariable) {
    note(code_.instructions.back().operands[0], selected.variable());
  }
}

void Emitter::emitDirect(const Selected& selected, std::span<const Operand> operands) {
  const auto mnemonic = selected.mnemonic;
  if (mnemonic == Mnemonic::Cmp && isRegister(operands[0]) && operands[1] == immediate(0)) {
    // Arithmetic has said already whether its result is zero.
    const MachineInstruction* const last = code_.instructions.empty() ? nullptr : &code_.instructions.back();
    const bool known = selected.equalityOnly && last != nullptr && setsZeroFlag(last->mnemonic) &&
                       last->operands[0] == operands[0];
    if (!known) emit(Mnemonic::Test, operands[0], operands[0]);
    return;
  }
  // It writes only half of its register, and so would wait for whatever wrote the register last.
  if (mnemonic == Mnemonic::Cvtsi2sd) emit(Mnemonic::Xorps, operands[0], operands[0]);
  MachineInstruction& instruction = emit(mnemonic);
  instruction.masking = selected.masking;
  for (size_t i = 0; i < operands.size() && i < 3; ++i) instruction.operands[i] = operands[i];
  instruction.fourth = operands.size() == 4 ? static_cast<uint8_t>(operands[3].base)
                                            : static_cast<uint8_t>(selected.immediate);
}

void Emitter::emitTwoAddress(const Selected& selected, std::span<const Operand> operands) {
  const auto mnemonic = selected.mnemonic;
  const Operand& result = operands[0];
  const Operand& first = operands[1];
  const Operand second = operands.size() > 2 ? operands[2] : Operand{};
  if (mnemonic == Mnemonic::Add && result != first && isRegister(first) &&
      (isRegister(second) || isImmediate(second))) {
    emit(Mnemonic::Lea, result, sumOf(Size::None, first, second));
    return;
  }
  copy(result, first);
  emit(mnemonic, result, second, operands.size() > 3 ? operands[3] : Operand{}).fourth =
      static_cast<uint8_t>(selected.immediate);
}

void Emitter::emitSelect(const Selected& selected, std::span<const Operand> operands) {
  const FlagTest test = selected.exchanged ? selected.test.opposite() : selected.test;
  copy(operands[0], operands[1]);
  if (!isReal(operands[0])) {
    emit(Mnemonic::Cmovcc, operands[0], operands[2]).condition = test.condition;
    return;
  }
  const Label chosen = code_.labels.add("chosen");
  jumpIf(test.opposite(), chosen);
  copy(operands[0], operands[2]);
  place(chosen);
}

void Emitter::emitDoubleWidth(const Selected& selected, const Operand& source) {
  const auto mnemonic = selected.mnemonic;
  const Operand high = reg(Register::Dx, Size::Dword);
  if (mnemonic != Mnemonic::Idiv) {
    if (mnemonic == Mnemonic::Div) emit(Mnemonic::Xor, high, high);
    emit(mnemonic, source);
    return;
  }
  const ir::Instruction& divisor =
      function_[program_.virtuals[program_.operandsOf(selected)[2].value].origin];
  const bool isWide = source.size == Size::Qword;
  if (!isWide && divisor.op == ir::Op::Constant && divisor.integer() != -1) {
    emit(Mnemonic::Cdq);
    emit(Mnemonic::Idiv, source);
    return;
  }
  const RareDivision rare{code_.labels.add("rare_division"), code_.labels.add("divided"), source, offset_};
  rareDivisions_.push_back(rare);
  if (isWide) {  // most processors divide 32 bits much sooner
    const Operand upperBits = reg(Register::Dx, Size::Qword);
    Operand lowHalf = source;
    lowHalf.size = Size::Dword;
    emit(Mnemonic::Mov, upperBits, reg(Register::Ax, Size::Qword));
    emit(Mnemonic::Or, upperBits, source);
    emit(Mnemonic::Shr, upperBits, immediate(32));
    jumpIf({Condition::Ne}, rare.label);
    emit(Mnemonic::Div, lowHalf);
  } else {
    emit(Mnemonic::Cmp, source, immediate(-1));
    jumpIf({Condition::E}, rare.label);
    emit(Mnemonic::Cdq);
    emit(Mnemonic::Idiv, source);
  }
  place(rare.done);
}

// The processor takes the count modulo 32, so a mask clears the result of a larger one.
void Emitter::emitShiftBy(Mnemonic shift) {
  const Operand number = reg(Register::Ax, Size::Dword);
  const Operand count = reg(Register::Cx, Size::Dword);
  emit(shift, number, reg(Register::Cx, Size::Byte));
  emit(Mnemonic::Cmp, count, immediate(32));
  emit(Mnemonic::Sbb, count, count);
  emit(Mnemonic::And, number, count);
}

// The processor traps on the lowest number over -1, where the IR wraps.
void Emitter::emitRareDivision(const RareDivision& rare) {
  offset_ = rare.offset;
  place(rare.label);
  if (rare.divisor.size == Size::Qword) {
    const Label negate = code_.labels.add("by_minus_one");
    emit(Mnemonic::Cmp, rare.divisor, immediate(-1));
    jumpIf({Condition::E}, negate);
    emit(Mnemonic::Cqo);
    emit(Mnemonic::Idiv, rare.divisor);
    emit(Mnemonic::Jmp, label(rare.done));
    place(negate);
  }
  emit(Mnemonic::Neg, reg(Register::Ax, rare.divisor.size));
  emit(Mnemonic::Xor, reg(Register::Dx, Size::Dword), reg(Register::Dx, Size::Dword));
  emit(Mnemonic::Jmp, label(rare.done));
}

void Emitter::emitCall(const Selected& selected) {
  if (amongVectors_) emit(Mnemonic::Vzeroupper);  // the routine may use SSE, and keeps no vector anyway
  emit(Mnemonic::Call, routine(selected.routine()));
  if (!selected.hasResult) return;
  const ir::Type type = program_.virtuals[program_.resultOf(selected)].type;
  const Operand answer = reg(Register::Ax, Size::Dword);
  if (options_.target == Target::X86_64) {
    if (type == ir::Type::I32) emit(Mnemonic::Mov, answer, answer);  // clears the upper half
  } else if (type == ir::Type::F64) {
    emit(Mnemonic::Fstp, inFrame(Size::Qword, Frame::kScratch));
    emit(Mnemonic::Movsd, reg(Register::Xmm0, Size::Xmm), inFrame(Size::Qword, Frame::kScratch));
  }
}

}  // namespace whilec::x86
