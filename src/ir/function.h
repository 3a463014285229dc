// A whole program in the IR: one function, as a graph of basic blocks.
//
// Lowering keeps the program's variables in memory (Get and Set), and at -O0 they stay there. The
// optimiser turns them into values, which edges hand to block parameters where control flow joins.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ir/capabilities.h"
#include "ir/instruction.h"

namespace whilec::ir {

// What a variable means to a reader or a debugger. Every variable starts as all zero bits.
enum class VariableKind : uint8_t {
  Natural,    // I32
  Integer,    // I32
  Boolean,    // I32, 0 or 1; one byte in memory
  Character,  // I32, -128 to 127; one byte in memory
  Real,       // F64
  Word,       // an address or a length
  String,     // the address of its bytes; the next variable is a Word, their count
  Buffer,     // two words that the runtime manages, reached through VariableAddress only
  Time,       // I32, the minutes since midnight
  Length,     // I32, the count of bytes in a string of which nothing else is kept
  Array,      // naturals, reached through LoadElement and StoreElement only
};

constexpr uint32_t kElementBytes = 4;

struct VariableInfo {
  std::string_view name;  // empty for one that the compiler made up
  VariableKind kind = VariableKind::Natural;
  uint32_t declared = kNoOffset;  // it is visible from this source offset...
  uint32_t scopeEnd = kNoOffset;  // ...up to this one
  uint32_t length = 0;            // of an Array; all together have at most 2^28 elements
};

// A run of values in Function::lists.
struct ValueList {
  uint32_t start = 0;
  uint32_t count = 0;
};

struct Edge {
  Block target{};
  ValueList arguments{};
};

// How a block ends. A Branch takes its first edge if the condition is not 0.
enum class Exit : uint8_t { Unreachable, Return, Jump, Branch };

struct BlockInfo {
  std::string_view purpose{};  // a word for its label, such as "while_body"
  uint32_t serial = 0;         // names the block, and stays the same when blocks are put in order
  ValueList parameters{};
  Value first{};
  Value last{};
  Exit exit = Exit::Unreachable;
  bool cold = false;  // seldom runs, so its code goes out of line
  Value condition{};
  std::array<Edge, 2> edges{};
  uint32_t exitOffset = kNoOffset;

  size_t edgeCount() const { return exit == Exit::Branch ? 2 : exit == Exit::Jump ? 1 : 0; }
  std::span<Edge> successors() { return {edges.data(), edgeCount()}; }
  std::span<const Edge> successors() const { return {edges.data(), edgeCount()}; }
};

// The instructions of a block. The loop may unlink or move the one that it is at.
class Body {
 public:
  struct Iterator {
    const Table<Value, Instruction>* values;
    Value current;
    Value following;
    Value operator*() const { return current; }
    void operator++() {
      current = following;
      if (current) following = (*values)[current].next;
    }
    bool operator==(std::default_sentinel_t /*end*/) const { return !current; }
  };

  Body(const Table<Value, Instruction>& values, Value first) : values_(&values), first_(first) {}
  Iterator begin() const { return {values_, first_, first_ ? (*values_)[first_].next : Value()}; }
  static std::default_sentinel_t end() { return {}; }

 private:
  const Table<Value, Instruction>* values_;
  Value first_;
};

// A statement such as `i := 2` or `a := b`, of which SSA form leaves only an argument on an edge.
struct Assignment {
  Value parameter;
  Value argument;
  uint32_t offset = 0;
  auto operator<=>(const Assignment&) const = default;
};

// Where the code of a source statement starts: in `block`, after `previous`, or first if that is none.
// With no offset, the code that follows is no statement's.
struct StatementMark {
  uint32_t offset = kNoOffset;
  uint32_t end = kNoOffset;  // of its text; of one that holds a block, the part before that
  Block block{};
  Value previous{};
};

// The first block. No edge leads to it.
constexpr Block kEntry{0};

class Function {
 public:
  explicit Function(Type wordType) : word(wordType) {}

  Type word;
  Capabilities target;
  // Objects and assembly may import only the routines that the program calls, not Routine::Fail.
  bool failsWithoutRuntime = false;
  // The program cannot tell 0.0 from -0.0.
  bool ignoresSignOfZero = false;
  // Whether lowering fills `statementMarks`, for the interpreter to step by. No pass keeps them right.
  bool marksStatements = false;
  // Among those marks, a Boolean that is set to the outcome of each statement's condition.
  Variable outcome{};

  Table<Value, Instruction> values;
  Table<Block, BlockInfo> blocks;
  Table<Variable, VariableInfo> variables;
  Table<TextId, std::string> texts;
  std::vector<Value> lists;
  std::vector<Assignment> assignments;  // sorted
  std::vector<StatementMark> statementMarks;

  Instruction& operator[](Value value) { return values[value]; }
  const Instruction& operator[](Value value) const { return values[value]; }
  BlockInfo& operator[](Block block) { return blocks[block]; }
  const BlockInfo& operator[](Block block) const { return blocks[block]; }
  std::span<Value> operator[](ValueList list) { return {lists.data() + list.start, list.count}; }
  std::span<const Value> operator[](ValueList list) const { return {lists.data() + list.start, list.count}; }

  std::span<Value> operands(Value value) {
    Instruction& instruction = values[value];
    if (instruction.op == Op::Call) return (*this)[callArguments(instruction)];
    const bool showsNumber = instruction.op == Op::Check && instruction.args[2];
    return {instruction.args.data(), showsNumber ? size_t{3} : describe(instruction.op).operands};
  }
  std::span<const Value> operands(Value value) const { return const_cast<Function&>(*this).operands(value); }

  Block addBlock(std::string_view purpose, bool cold = false) {
    return blocks.add({.purpose = purpose, .serial = nextSerial_++, .cold = cold});
  }
  Body body(Block block) const { return {values, blocks[block].first}; }
  // Empties the block, for a pass that puts back what it wants to keep.
  Body takeBody(Block block) {
    const Body taken = body(block);
    blocks[block].first = blocks[block].last = Value();
    return taken;
  }
  void append(Block block, Value value) {
    BlockInfo& info = blocks[block];
    (info.last ? values[info.last].next : info.first) = value;
    info.last = value;
    values[value].block = block;
    values[value].next = Value();
  }

  // `items` must not lie in `lists`, which may move.
  ValueList addList(std::span<const Value> items);
  Type typeOf(Variable variable) const;
  // The one that a LoadElement or StoreElement reaches.
  Variable arrayOf(const Instruction& access) const { return values[resolve(access.args[0])].variable; }

  // Equal constants are one value. A vector constant has the same bits in each lane.
  Value constant(Type type, int64_t bits);
  bool isConstant(Value value) const { return values[value].op == Op::Constant; }

  // Renumbers the values in the order of the code, without those that were removed. The blocks must be
  // arranged, and no operand may be a copy.
  void compact();

  // Makes every use of `value` a use of `replacement`.
  void replace(Value value, Value replacement) {
    values[value].op = Op::Copy;
    values[value].args = {replacement};
  }
  // The value behind any copies.
  Value resolve(Value value) const {
    while (values[value].op == Op::Copy) value = values[value].args[0];
    return value;
  }
  // The same, with path compression: each copy on the way then leads straight to that value.
  Value resolve(Value value) {
    const Value original = std::as_const(*this).resolve(value);
    while (value != original) value = std::exchange(values[value].args[0], original);
    return original;
  }

  // The source offset of the statement that made an edge pass `argument` to `parameter`, or kNoOffset.
  uint32_t originOf(Value parameter, Value argument) const;

 private:
  static ValueList callArguments(const Instruction& call) {
    return {call.args[0].number, call.args[1].number};
  }
  Value& constantSlot(Type type, int64_t bits);

  std::vector<Value> constants_;  // a hash table, at most half full
  uint32_t constantCount_ = 0;
  uint32_t nextSerial_ = 0;
};

}  // namespace whilec::ir
