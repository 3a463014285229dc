#include "ir/printer.h"

#include <fmt/format.h>

#include "ir/dominators.h"

namespace whilec::ir {
namespace {

std::string_view nameOf(Type type) {
  constexpr std::array<std::string_view, 8> kNames{"void",  "i32",   "i64",    "f64",
                                                   "i32x8", "f64x4", "i32x16", "f64x8"};
  return kNames[static_cast<size_t>(type)];
}

std::string_view nameOf(Relation relation) {
  constexpr std::array<std::string_view, 10> kNames{"eq", "ne",  "lt",  "ge",  "gt",
                                                    "le", "ult", "uge", "ugt", "ule"};
  return kNames[static_cast<size_t>(relation)];
}

std::string nameOf(const Function& function, Variable variable) {
  const std::string_view name = function.variables[variable].name;
  return name.empty() ? fmt::format("@{}", variable.number) : fmt::format("@{}", name);
}

std::string quoted(std::string_view bytes) {
  constexpr size_t kLongest = 60;
  std::string text = "\"";
  for (const char byte : bytes.substr(0, kLongest)) {
    if (byte == '\n') {
      text += "\\n";
    } else if (byte < ' ' || byte > '~') {
      text += fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
    } else {
      if (byte == '"' || byte == '\\') text += '\\';
      text += byte;
    }
  }
  return text + (bytes.size() > kLongest ? "\"..." : "\"");
}

std::string constantText(const Instruction& constant) {
  if (laneOf(constant.type) != Type::F64) return std::to_string(constant.integer());
  const std::string text = fmt::format("{}", constant.real());
  return text.find_first_of(".en") == std::string::npos ? text + ".0" : text;
}

std::string joined(const Function& function, std::span<const Value> values, bool withTypes = false) {
  std::string text;
  for (const Value value : values) {
    if (!text.empty()) text += ", ";
    text += nameOf(function, withTypes ? value : function.resolve(value));
    if (withTypes) text += fmt::format(": {}", nameOf(function[value].type));
  }
  return text;
}

std::string withList(const Function& function, Block block, ValueList list, bool withTypes) {
  const std::string name = nameOf(function, block);
  return list.count == 0 ? name : fmt::format("{}({})", name, joined(function, function[list], withTypes));
}

std::string instructionText(const Function& function, Value value) {
  const Instruction& instruction = function[value];
  std::string text = "  ";
  if (instruction.type != Type::Void) {
    text += fmt::format("{}: {} = ", nameOf(function, value), nameOf(instruction.type));
  }
  text += describe(instruction.op).name;
  const std::string operands = joined(function, function.operands(value));
  switch (instruction.op) {
    case Op::Get: return fmt::format("{} {}", text, nameOf(function, instruction.variable));
    case Op::Set: return fmt::format("{} {}, {}", text, nameOf(function, instruction.variable), operands);
    case Op::Compare: return fmt::format("{} {} {}", text, nameOf(instruction.relation), operands);
    case Op::Call: return fmt::format("{} {}({})", text, describe(instruction.routine).symbol, operands);
    default: return operands.empty() ? text : text + ' ' + operands;
  }
}

std::string exitText(const Function& function, const BlockInfo& info) {
  const auto edge = [&](size_t slot) {
    return withList(function, info.edges[slot].target, info.edges[slot].arguments, false);
  };
  switch (info.exit) {
    case Exit::Return: return "  return";
    case Exit::Jump: return "  jump " + edge(0);
    case Exit::Branch:
      return fmt::format("  branch {}, {}, {}", nameOf(function, function.resolve(info.condition)), edge(0),
                         edge(1));
    default: return "  unreachable";
  }
}

}  // namespace

std::string nameOf(const Function& function, Block block) {
  return fmt::format("{}.{}", function[block].purpose, function[block].serial);
}

std::string nameOf(const Function& function, Value value) {
  const Instruction& instruction = function[value];
  if (instruction.op == Op::Constant) return constantText(instruction);
  if (instruction.op == Op::TextAddress) return quoted(function.texts[instruction.text()]);
  if (instruction.op == Op::VariableAddress) return '&' + nameOf(function, instruction.variable);
  const std::string_view name = instruction.variable ? function.variables[instruction.variable].name : "";
  return name.empty() ? fmt::format("%{}", value.number) : fmt::format("%{}.{}", name, value.number);
}

std::vector<PrintedLine> printBlock(const Function& function, Block block) {
  const BlockInfo& info = function[block];
  std::vector<PrintedLine> lines{
      {withList(function, block, info.parameters, true) + (info.cold ? ": cold" : ":")}};
  for (const Value value : function.body(block)) {
    if (function[value].op != Op::Copy)
      lines.push_back({instructionText(function, value), function[value].offset});
  }
  lines.push_back({exitText(function, info), info.exitOffset});
  return lines;
}

std::string print(const Function& function) {
  std::string text;
  for (const Variable variable : function.variables.keys()) {
    const VariableInfo& info = function.variables[variable];
    if (info.kind == VariableKind::Array)
      text += fmt::format("array {}: i32[{}]\n", nameOf(function, variable), info.length);
  }
  for (const Block block : DepthFirstWalk(function).reversePostorder) {
    for (const PrintedLine& line : printBlock(function, block)) text.append(line.text).push_back('\n');
  }
  return text;
}

}  // namespace whilec::ir
