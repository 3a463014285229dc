// Tests of one value against several constants, such as `c = 'a' or c = 'e' or c >= '0' and c <= '9'`. Once
// such a test is free of branches it describes a set of numbers. A long run of them takes one comparison, and
// any that lie close together take one test of a bit in a mask.
#include <algorithm>
#include <map>
#include <optional>

#include "ir/evaluate.h"
#include "opt/edit.h"

namespace whilec::opt {
namespace {

constexpr int64_t kMaskBits = 32;
constexpr int64_t kLowest = INT32_MIN;
constexpr int64_t kBeyond = int64_t{INT32_MAX} + 1;

// The signed numbers for which a condition on `tested` is 1. For all others it is 0.
struct Members {
  Value tested;
  std::vector<int64_t> bounds;  // rising; a run starts at each even place, and ends just before the next
  int comparisons = 1;

  bool has(int64_t number) const {
    return (std::ranges::upper_bound(bounds, number) - bounds.begin()) % 2 == 1;
  }
};

// `has` may change its answer only at the given places.
template <typename Has>
std::vector<int64_t> boundsOf(std::vector<int64_t> places, Has has) {
  places.insert(places.end(), {kLowest, kBeyond});
  std::ranges::sort(places);
  std::vector<int64_t> bounds;
  for (const int64_t place : places) {
    if ((place < kBeyond && has(place)) == (bounds.size() % 2 == 0)) bounds.push_back(place);
  }
  return bounds;
}

Members complement(const Members& set) {
  return {set.tested, boundsOf(set.bounds, [&](int64_t number) { return !set.has(number); }),
          set.comparisons};
}

class SetFinder {
 public:
  explicit SetFinder(const Function& function) : function_(function) {}

  // The instructions of a block must be shown in their order.
  std::optional<Members> visit(Value value) {
    constexpr int kMostComparisons = 64;
    const Instruction& instruction = function_[value];
    if (instruction.type != Type::I32 || (instruction.op != Op::Or && instruction.op != Op::Compare))
      return {};
    const std::optional<Members> left = membersOf(instruction.args[0], instruction.op == Op::Or);
    if (!left) return {};
    if (instruction.op == Op::Compare) {
      const bool negates = instruction.relation == Relation::Equal &&
                           function_.isConstant(instruction.args[1]) &&
                           function_[instruction.args[1]].integer() == 0;
      if (negates) sets_[value] = complement(*left);
      return {};
    }
    const std::optional<Members> right = membersOf(instruction.args[1], true);
    if (!right || left->tested != right->tested || left->comparisons + right->comparisons > kMostComparisons)
      return {};
    std::vector<int64_t> places = left->bounds;
    places.insert(places.end(), right->bounds.begin(), right->bounds.end());
    const auto isInEither = [&](int64_t number) { return left->has(number) || right->has(number); };
    return sets_[value] = {left->tested, boundsOf(places, isInEither),
                           left->comparisons + right->comparisons};
  }

 private:
  std::optional<Members> membersOf(Value condition, bool mayBeComparison) const {
    if (const auto found = sets_.find(condition); found != sets_.end()) return found->second;
    const Instruction& test = function_[condition];
    if (!mayBeComparison || test.op != Op::Compare || !function_.isConstant(test.args[1]) ||
        function_[test.args[1]].type != Type::I32)
      return {};
    const int64_t bound = function_[test.args[1]].integer();
    const Computation comparison{Op::Compare, Type::I32, Type::I32, test.relation};
    return Members{test.args[0], boundsOf({0, bound, bound + 1}, [&](int64_t number) {
                     return evaluate(comparison, number, bound) != 0;
                   })};
  }

  const Function& function_;
  std::map<Value, Members> sets_;
};

// The numbers from `low` on: those of the mask's bits, or with no mask, `count` of them.
struct NumberRun {
  int64_t low = 0;
  int64_t count = 0;
  int64_t mask = 0;
};

std::vector<NumberRun> piecesOf(const std::vector<int64_t>& bounds) {
  std::vector<NumberRun> pieces;
  const auto bits = [](int64_t count) { return (int64_t{1} << count) - 1; };
  for (size_t i = 0; i < bounds.size(); i += 2) {
    const int64_t count = bounds[i + 1] - bounds[i];
    if (pieces.empty() || bounds[i + 1] - pieces.back().low > kMaskBits) {
      pieces.push_back({bounds[i], count});
    } else {
      pieces.back().mask |= bits(pieces.back().count) | bits(count) << (bounds[i] - pieces.back().low);
    }
  }
  return pieces;
}

// Nothing if that would be no shorter than the comparisons.
Value testMembership(Builder& builder, const Members& set) {
  const bool isInverted = set.has(kLowest);
  const std::vector<NumberRun> pieces = piecesOf(isInverted ? complement(set).bounds : set.bounds);
  int cost = 0;  // in halves of a comparison
  for (const NumberRun& piece : pieces) cost += piece.mask != 0 ? 3 : 2;
  if (pieces.empty() || cost >= 2 * set.comparisons) return {};
  Value any;
  for (const NumberRun& piece : pieces) {
    const Value place = builder.binary(Op::Sub, set.tested, piece.low);
    const Value isIn = piece.mask != 0
                           ? builder.binary(Op::TestBit, builder.integer(piece.mask), place)
                           : builder.compare(Relation::Below, place, builder.integer(piece.count));
    any = any ? builder.binary(Op::Or, any, isIn) : isIn;
  }
  return isInverted ? builder.compare(Relation::Equal, any, builder.integer(0)) : any;
}

}  // namespace

void testSetsByBits(Unit& unit) {
  Function& function = unit.function;
  const Flow& flow = unit.flow();
  Builder builder(function);
  for (const Block block : function.blocks.keys()) {
    if (!flow.loopOf[block]) continue;
    builder.enter(block);
    SetFinder finder(function);
    for (const Value value : function.takeBody(block)) {
      const std::optional<Members> set = finder.visit(value);
      builder.at(function[value].offset);
      if (const Value test = set ? testMembership(builder, *set) : Value()) function.replace(value, test);
      function.append(block, value);
    }
  }
}

}  // namespace whilec::opt
