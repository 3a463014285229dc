// Dead code removal. What has an effect or steers a branch is needed, and so is whatever a needed value
// is made from. The rest goes, cycles of values that only feed one another included.
#include <utility>

#include "opt/edit.h"

namespace whilec::opt {

void prune(Unit& unit) {
  Function& function = unit.function;
  const Flow& flow = unit.flow();
  Table<Value, uint8_t> needed(function.values.size());
  Table<Value, uint32_t> positions(function.values.size());
  std::vector<Value> work;
  const auto need = [&](Value& value) {
    value = function.resolve(value);
    if (std::exchange(needed[value], 1) == 0) work.push_back(value);
  };

  for (const Block block : function.blocks.keys()) {
    uint32_t position = 0;
    for (const Value parameter : function[function[block].parameters]) positions[parameter] = position++;
  }
  for (const Block block : function.blocks.keys()) {
    for (Value value : function.body(block)) {
      if (hasEffect(function[value])) need(value);
    }
    if (function[block].exit == Exit::Branch) need(function[block].condition);
    while (!work.empty()) {
      const Value value = work.back();
      work.pop_back();
      for (Value& operand : function.operands(value)) need(operand);
      if (function[value].op != Op::Parameter) continue;
      for (const Arc arc : flow.predecessors[function[value].block])
        need(function[edgeOf(function, arc).arguments][positions[value]]);
    }
  }

  for (const Block block : function.blocks.keys()) {
    for (const Value value : function.takeBody(block)) {
      if (needed[value] != 0) function.append(block, value);
    }
    for (const Value parameter : function[function[block].parameters]) {
      if (needed[parameter] == 0) function.replace(parameter, Value());
    }
  }
  dropReplacedParameters(function);
}

void removeCopies(Unit& unit) {
  Function& function = unit.function;
  const auto resolve = [&](Value& value) { value = function.resolve(value); };
  unit.flow();
  for (const Block block : function.blocks.keys()) {
    for (const Value value : function.takeBody(block)) {
      if (function[value].op == Op::Copy) continue;
      for (Value& operand : function.operands(value)) resolve(operand);
      function.append(block, value);
    }
    forEachExitOperand(function, block, resolve);
  }
}

}  // namespace whilec::opt
