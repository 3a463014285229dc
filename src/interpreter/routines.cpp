#include "interpreter/routines.h"

#include <bit>
#include <tuple>
#include <type_traits>

#include "ir/evaluate.h"
#include "runtime/core/routines.h"

namespace whilec::interpreter {
namespace {

// Converts the arguments and the result of one call, as the routine's C++ type says.
class Call {
 public:
  Call(std::span<const ValueSlot> arguments, const int64_t* slots, Memory& memory, ir::Type word)
      : arguments_(arguments), slots_(slots), memory_(memory), word_(word), wordBytes_(bitsOf(word) / 8) {}

  template <typename Result, typename... Parameters>
  std::optional<int64_t> operator()(Result (*routine)(Parameters...)) {
    if (arguments_.size() != sizeof...(Parameters)) return std::nullopt;
    const std::tuple<Parameters...> passed{take<Parameters>()...};
    if (stray_) return std::nullopt;
    int64_t result = 0;
    if constexpr (std::is_void_v<Result>) {
      std::apply(routine, passed);
    } else {
      result = bitsFor(std::apply(routine, passed));
    }
    if (storedBuffer_ != nullptr) storeBuffer();
    return result;
  }

 private:
  char* pointerTo(Address address, size_t count = 0) {
    char* bytes = memory_.find(address, count);
    stray_ = stray_ || (bytes == nullptr && address + count != 0);
    return bytes;
  }

  template <typename Parameter>
  Parameter take() {
    const int64_t bits = slots_[arguments_[taken_++]];
    if constexpr (std::is_same_v<Parameter, runtime::Buffer*>) {
      return loadBuffer(withoutSign(word_, bits));
    } else if constexpr (std::is_pointer_v<Parameter>) {
      return pointerTo(withoutSign(word_, bits));
    } else if constexpr (std::is_same_v<Parameter, double>) {
      return std::bit_cast<double>(bits);
    } else {
      return static_cast<Parameter>(withoutSign(word_, bits));
    }
  }

  int64_t bitsFor(const char* pointer) const { return wrapped(word_, memory_.addressOf(pointer)); }
  static int64_t bitsFor(double number) { return std::bit_cast<int64_t>(number); }
  // A length is below 2^31 unless words have 64 bits.
  template <typename Integer, typename = std::enable_if_t<std::is_integral_v<Integer>>>
  static int64_t bitsFor(Integer number) {
    return static_cast<std::make_signed_t<Integer>>(number);
  }

  // In the program's memory a buffer is two of its own addresses.
  runtime::Buffer* loadBuffer(Address address) {
    storedBuffer_ = pointerTo(address, 2 * wordBytes_);
    if (storedBuffer_ == nullptr) return nullptr;
    const auto edge = [&](size_t which) {
      Address stored = 0;
      copyValue(&stored, storedBuffer_ + which * wordBytes_, wordBytes_);
      return pointerTo(stored);
    };
    buffer_ = {edge(0), edge(1)};
    return &buffer_;
  }

  void storeBuffer() {
    const Address start = memory_.addressOf(buffer_.start);
    const Address limit = memory_.addressOf(buffer_.limit);
    copyValue(storedBuffer_, &start, wordBytes_);
    copyValue(storedBuffer_ + wordBytes_, &limit, wordBytes_);
  }

  std::span<const ValueSlot> arguments_;
  const int64_t* slots_;
  Memory& memory_;
  ir::Type word_;
  size_t wordBytes_;
  size_t taken_ = 0;
  bool stray_ = false;
  char* storedBuffer_ = nullptr;
  runtime::Buffer buffer_;
};

}  // namespace

std::optional<int64_t> callRoutine(ir::Routine routine, std::span<const ValueSlot> arguments,
                                   const int64_t* slots, Memory& memory, ir::Type word) {
  using ir::Routine;
  Call call(arguments, slots, memory, word);
  switch (routine) {
    case Routine::ReadNatural: return call(runtime::be_egesz);
    case Routine::ReadBoolean: return call(runtime::be_logikai);
    case Routine::WriteNatural: return call(runtime::ki_egesz);
    case Routine::WriteBoolean: return call(runtime::ki_logikai);
    case Routine::ReadUnsigned: return call(runtime::read_unsigned);
    case Routine::WriteUnsigned: return call(runtime::write_unsigned);
    case Routine::ReadBareNatural: return call(runtime::read_natural);
    case Routine::WriteBareNatural: return call(runtime::write_natural);
    case Routine::ReadEnglishBoolean: return call(runtime::read_boolean);
    case Routine::WriteEnglishBoolean: return call(runtime::write_boolean);
    case Routine::Fail: return call(runtime::whilec_fail);
    case Routine::FailWithNumber: return call(runtime::whilec_fail_with_number);
    case Routine::MissedGoto: return call(runtime::whilec_missed_goto);
    case Routine::WholeRemainder: return call(runtime::whilec_whole_remainder);
    case Routine::Remainder: return call(runtime::whilec_remainder);
    case Routine::ReadInteger: return call(runtime::whilec_read_integer);
    case Routine::ReadReal: return call(runtime::whilec_read_real);
    case Routine::ReadCharacter: return call(runtime::whilec_read_character);
    case Routine::ReadLine: return call(runtime::whilec_read_line);
    case Routine::WriteInteger: return call(runtime::whilec_write_integer);
    case Routine::WriteReal: return call(runtime::whilec_write_real);
    case Routine::WriteCharacter: return call(runtime::whilec_write_character);
    case Routine::WriteText: return call(runtime::whilec_write_text);
    case Routine::AssignString: return call(runtime::whilec_assign_string);
    case Routine::AppendString: return call(runtime::whilec_append_string);
    case Routine::PrependString: return call(runtime::whilec_prepend_string);
    case Routine::RoomAfter: return call(runtime::whilec_room_after);
    case Routine::RoomBefore: return call(runtime::whilec_room_before);
    case Routine::FitString: return call(runtime::whilec_fit_string);
    case Routine::EqualBytes: return call(runtime::whilec_equal_bytes);
    case Routine::CompareTexts: return call(runtime::whilec_compare_texts);
    case Routine::CompareCharacter: return call(runtime::whilec_compare_character);
    case Routine::ContainsText: return call(runtime::whilec_contains_text);
    case Routine::ContainsCharacter: return call(runtime::whilec_contains_character);
  }
  return std::nullopt;
}

}  // namespace whilec::interpreter
