#include "opt/analysis/period.h"

#include <map>
#include <numeric>

namespace whilec::opt {
namespace {

constexpr int64_t kLongest = 1 << 20;

}  // namespace

int64_t constantDivisorOf(const Function& function, const Instruction& instruction) {
  const Op op = instruction.op;
  const bool isShiftDown = op == Op::ShiftRight || op == Op::ShiftRightSigned;
  if (!isDivision(op) && !isShiftDown && op != Op::And) return 0;
  const Instruction& operand = function[function.resolve(instruction.args[1])];
  const int64_t number = operand.op == Op::Constant ? operand.integer() : 0;
  if (number <= 0 || number > (isShiftDown ? 30 : INT32_MAX)) return 0;
  if (op == Op::And) return static_cast<int64_t>(std::bit_ceil(static_cast<uint64_t>(number) + 1));
  return isShiftDown ? int64_t{1} << number : number;
}

// From the last instruction up, each tells its operands what their steps must be multiples of.
int64_t periodOf(const Function& function, const LoopInfo& loop) {
  std::vector<Value> code;
  for (const Block block : loop.blocks()) {
    for (const Value value : function.body(block)) code.push_back(value);
  }
  std::map<Value, int64_t> multiples;
  int64_t period = 1;
  for (size_t i = code.size(); i-- > 0 && period <= kLongest;) {
    const Instruction& instruction = function[code[i]];
    const auto asked = multiples.find(code[i]);
    int64_t multiple = asked == multiples.end() ? 1 : asked->second;
    if (const int64_t divisor = constantDivisorOf(function, instruction); divisor != 0)
      multiple = isRemainder(instruction.op) || instruction.op == Op::And ? divisor : multiple * divisor;
    if (multiple == 1) continue;
    for (const Value operand : function.operands(code[i])) {
      if (isInvariant(function, loop, operand)) continue;
      int64_t& known =
          function[operand].op == Op::Parameter ? period : multiples.try_emplace(operand, 1).first->second;
      known = std::min(std::lcm(known, std::min(multiple, kLongest + 1)), kLongest + 1);
    }
  }
  return period <= kLongest ? period : 1;
}

}  // namespace whilec::opt
