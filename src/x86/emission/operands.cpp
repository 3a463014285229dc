#include <algorithm>
#include <bit>
#include <cstring>

#include "x86/emission/emitter.h"
#include "x86/nasm.h"

namespace whilec::x86 {
namespace {

using Kind = Operand::Kind;

// Of a Constant, or of LaneNumbers.
DatumInfo bytesOf(const ir::Instruction& constant) {
  const bool isVector = ir::isVector(constant.type);
  const auto laneBytes = static_cast<size_t>(ir::bitsOf(laneOf(constant.type)) / 8);
  std::string bytes(static_cast<size_t>(ir::bitsOf(constant.type) / 8), '\0');
  for (size_t lane = 0; lane * laneBytes < bytes.size(); ++lane) {
    const auto number = static_cast<int64_t>(lane);
    const int64_t numbered = laneBytes == 4 ? number : std::bit_cast<int64_t>(static_cast<double>(number));
    const int64_t bits = constant.op == ir::Op::Constant ? constant.integer() : numbered;
    std::memcpy(&bytes[lane * laneBytes], &bits, laneBytes);
  }
  const auto kind = isVector                         ? DatumInfo::Kind::Vector
                    : constant.type == ir::Type::F64 ? DatumInfo::Kind::Real
                                                     : DatumInfo::Kind::Integer;
  return {kind, static_cast<uint32_t>(bytes.size()), bytes};
}

}  // namespace

Operand Emitter::placeOf(regalloc::Virtual value, regalloc::Location location, Size size) {
  if (location.isNowhere()) return rematerialise(value, size);
  if (!location.isRegister()) return inFrame(size, frame_.slot(location.slot()));
  const auto name = Register(location.number);
  return reg(name, isVector(name) && !isVector(size) ? Size::Xmm : size);
}

Operand Emitter::rematerialise(regalloc::Virtual value, Size size) {
  const ir::Instruction& origin = function_[program_.virtuals[value].origin];
  if (origin.op == ir::Op::Get) return inFrame(size, frame_.variable(origin.variable));
  if (fitsImmediate(origin)) return immediate(static_cast<int32_t>(origin.integer()));
  Datum& datum = constants_[program_.virtuals[value].origin.number];
  if (!datum) datum = code_.data.add(bytesOf(origin));
  return memory(size, datum);
}

Datum Emitter::datumOf(ir::TextId text) {
  if (!texts_[text]) texts_[text] = code_.data.add({DatumInfo::Kind::Text, 1, function_.texts[text] + '\0'});
  return texts_[text];
}

Datum Emitter::datumOf(ir::Variable array) {
  constexpr uint32_t kCacheLine = 64;
  if (arrays_[array]) return arrays_[array];
  const ir::VariableInfo& info = function_.variables[array];
  const uint32_t bytes = info.length * ir::kElementBytes;
  return arrays_[array] = code_.data.add({.kind = DatumInfo::Kind::Zeroed,
                                          .alignment = bytes < kCacheLine ? ir::kElementBytes : kCacheLine,
                                          .zeroedSize = bytes,
                                          .array = info.name});
}

// Only without optimisation has each of them a place.
std::vector<PlacedVariable> Emitter::namedVariables() {
  using enum ir::VariableKind;
  std::vector<PlacedVariable> named;
  for (const ir::Variable which : function_.variables.keys()) {
    const ir::VariableInfo& info = function_.variables[which];
    if (info.name.empty() || info.kind == Word || info.kind == Buffer) continue;
    named.push_back({info, frame_.variable(which), info.kind == Array ? datumOf(which) : Datum()});
  }
  return named;
}

// Blocks may each have a variable of the same name, and then none of them gets it.
void Emitter::nameSlots() {
  const std::vector<PlacedVariable> variables = namedVariables();
  std::unordered_map<std::string_view, int> counts;
  for (const PlacedVariable& variable : variables) ++counts[variable.info.name];
  for (const auto& [info, displacement, datum] : variables) {
    if (!datum && counts[info.name] == 1 && fitsSymbol(info.name))
      code_.slotNames.push_back({displacement, info.name});
  }
}

void Emitter::copy(const Operand& to, const Operand& from) {
  if (to == from) return;
  if (from == immediate(0) && to.kind == Kind::Register && !flagsInUse_) {
    emit(Mnemonic::Xor, reg(to.base, Size::Dword), reg(to.base, Size::Dword));
  } else if (to.kind != Kind::Register && from.kind != Kind::Register && from.kind != Kind::Immediate) {
    const Operand scratch =
        reg(conventionOf(options_.target).scratch, isVector(to.size) ? to.size : Size::Xmm);
    copy(scratch, from);
    copy(to, scratch);
  } else if (isReal(to) || isReal(from)) {
    const Size size = isReal(to) ? from.size : to.size;
    emit(size == Size::Ymm || size == Size::Zmm ? Mnemonic::Vmovdqu
         : size == Size::Xmm                    ? Mnemonic::Movaps
         : size == Size::Qword                  ? Mnemonic::Movsd
                                                : Mnemonic::Movd,
         to, from);
  } else if (to.kind == Kind::Register && from.kind == Kind::Immediate && from.value >= 0) {
    emit(Mnemonic::Mov, reg(to.base, Size::Dword), from);
  } else {
    emit(Mnemonic::Mov, to, from);
  }
}

void Emitter::emitMove(const regalloc::Move& move) {
  const regalloc::VirtualInfo& info = program_.virtuals[move.value];
  const Size size = sizeOf(info.type);
  const Operand to = placeOf(move.value, move.to, size);
  const ir::Instruction* constant =
      move.from.isNowhere() && function_.isConstant(info.origin) ? &function_[info.origin] : nullptr;
  if (constant != nullptr && constant->integer() == 0 && isReal(to)) {
    isVector(size) ? emit(Mnemonic::Vpxor, to, to, to) : emit(Mnemonic::Xorps, to, to);
  } else if (constant != nullptr && info.type == ir::Type::I64 && !isReal(to) && to.kind == Kind::Register &&
             static_cast<uint64_t>(constant->integer()) <= UINT32_MAX) {
    copy(reg(to.base, Size::Dword), immediate(static_cast<int32_t>(constant->integer())));
  } else if (constant != nullptr && info.type == ir::Type::F64 && options_.target == Target::I386) {
    const int32_t start = isReal(to) ? Frame::kScratch : to.value;
    emit(Mnemonic::Mov, inFrame(Size::Dword, start), immediate(static_cast<int32_t>(constant->integer())));
    emit(Mnemonic::Mov, inFrame(Size::Dword, start + 4),
         immediate(static_cast<int32_t>(constant->integer() >> 32U)));
    copy(to, inFrame(Size::Qword, start));
  } else {
    copy(to, placeOf(move.value, move.from, size));
  }
  if (!watches()) return;
  annotate(move.value, to);
  if (!move.from.isNowhere()) record(move.value, placeOf(move.value, move.from, size), false);
  record(move.value, to, true);
}

void Emitter::note(const Operand& place, ir::Variable variable) {
  const std::string_view name = function_.variables[variable].name;
  const auto last = static_cast<uint32_t>(code_.instructions.size() - 1);
  if (name.empty() || !code_.variableAt(place).empty() ||
      code_.instructions[last].mnemonic == Mnemonic::Label)
    return;
  // A result takes the place of an input, and then the note names the result.
  for (auto earlier = code_.notes.rbegin(); earlier != code_.notes.rend() && earlier->instruction == last;
       ++earlier) {
    if (earlier->place == place) return;
  }
  code_.notes.push_back({last, place, name});
}

// Called after the code that reads or writes the value.
void Emitter::annotate(regalloc::Virtual value, const Operand& place) {
  const regalloc::VirtualInfo& info = program_.virtuals[value];
  if (!info.origin || function_.isConstant(info.origin) || code_.instructions.empty()) return;
  const auto& shown = code_.instructions.back().operands;
  const ir::Variable variable = function_[info.origin].variable;
  if (options_.annotate && variable && std::find(shown.begin(), shown.end(), place) != shown.end())
    note(place, variable);
}

void Emitter::record(regalloc::Virtual value, const Operand& place, bool written) {
  const regalloc::VirtualInfo& info = program_.virtuals[value];
  const bool hasPlace = written || !info.rematerialised || place.kind == Kind::Register;
  if (options_.accesses == nullptr || !hasPlace || code_.instructions.empty()) return;
  options_.accesses->push_back(
      {info.origin, place, static_cast<uint32_t>(code_.instructions.size() - 1), written});
}

}  // namespace whilec::x86
