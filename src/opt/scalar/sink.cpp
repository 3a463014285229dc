// Code sinking: where every arm of a branch adds to the same total of doubles, the arms only choose a term,
// and one addition follows their join. The total then no longer depends on the branch, so the vectoriser can
// work out the terms, and leave a bare chain of additions to be done in order.
#include <algorithm>

#include "opt/edit.h"

namespace whilec::opt {
namespace {

constexpr size_t kMostArms = 8;
constexpr uint32_t kMostParameters = 16;

class Sinker {
 public:
  explicit Sinker(Unit& unit)
      : unit_(unit), function_(unit.function), flow_(unit.flow()), builder_(function_) {}

  void run() {
    for (const Block join : function_.blocks.keys()) {
      const ValueList parameters = function_[join].parameters;
      if (!flow_.loopOf[join] || flow_.isHeader(join) || parameters.count > kMostParameters ||
          flow_.predecessors[join].size() > kMostArms)
        continue;
      for (uint32_t position = 0; position < parameters.count; ++position) {
        if (const Value total = commonTotal(join, position)) sink(join, position, total);
      }
    }
  }

 private:
  Value& argumentOf(Arc arc, uint32_t position) {
    return function_[edgeOf(function_, arc).arguments][position];
  }

  Value commonTotal(Block join, uint32_t position) {
    Value total;
    for (const Arc arc : flow_.predecessors[join]) {
      const Instruction& sum = function_[function_.resolve(argumentOf(arc, position))];
      const bool adds = (sum.op == Op::RealAdd || sum.op == Op::RealSub) && sum.block == arc.from;
      if (!adds || (total && sum.args[0] != total)) return {};
      total = sum.args[0];
    }
    const bool isCarried = function_[total].op == Op::Parameter &&
                           function_[total].block == flow_.loops[flow_.loopOf[join]].header;
    return isCarried ? total : Value();
  }

  // The parameter turns into the sum, and a new one in its place takes the terms.
  void sink(Block join, uint32_t position, Value total) {
    uint32_t offset = kNoOffset;
    for (const Arc arc : flow_.predecessors[join]) {
      const Instruction sum = function_[function_.resolve(argumentOf(arc, position))];
      builder_.enter(arc.from);
      builder_.at(offset = sum.offset);
      const Value term =
          sum.op == Op::RealSub ? builder_.unary(Op::RealNegate, Type::F64, sum.args[1]) : sum.args[1];
      argumentOf(arc, position) = term;
    }
    const Value sum = function_[function_[join].parameters][position];
    const Value term = function_.values.add({.op = Op::Parameter, .type = Type::F64, .block = join});
    function_[function_[join].parameters][position] = term;
    function_[sum].op = Op::RealAdd;
    function_[sum].args = {total, term};
    function_[sum].offset = offset;
    const auto rest = function_.takeBody(join);
    function_.append(join, sum);
    for (const Value value : rest) function_.append(join, value);
    unit_.changed = true;
  }

  Unit& unit_;
  Function& function_;
  const Flow& flow_;
  Builder builder_;
};

}  // namespace

void sinkSums(Unit& unit) { Sinker(unit).run(); }

}  // namespace whilec::opt
