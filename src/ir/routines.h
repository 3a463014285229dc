// The functions that compiled code may call. runtime/ defines them, with the C calling convention.
#pragma once

#include <cstdint>
#include <string_view>

namespace whilec::ir {

enum class Routine : uint8_t {
  ReadNatural,
  ReadBoolean,
  WriteNatural,
  WriteBoolean,
  Fail,
  WholeRemainder,
  Remainder,
};

struct RoutineInfo {
  std::string_view symbol;
  bool pure = false;  // The result depends on the arguments alone, and nothing else happens.
};

constexpr RoutineInfo describe(Routine routine) {
  switch (routine) {
    case Routine::ReadNatural: return {"be_egesz"};
    case Routine::ReadBoolean: return {"be_logikai"};
    case Routine::WriteNatural: return {"ki_egesz"};
    case Routine::WriteBoolean: return {"ki_logikai"};
    case Routine::Fail: return {"whilec_fail"};
    case Routine::WholeRemainder: return {"whilec_whole_remainder", true};
    case Routine::Remainder: return {"whilec_remainder", true};
  }
  return {};
}

}  // namespace whilec::ir
