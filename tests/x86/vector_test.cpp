// Random vector code, run on this processor and compared with the same steps done lane by lane.
#include <sys/mman.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <random>

#include "catch.h"
#include "ir/builder.h"
#include "ir/verifier.h"
#include "x86/encoder.h"
#include "x86/generate.h"

using namespace whilec;
using ir::Op;
using ir::Relation;
using ir::Type;
using Words = std::vector<uint32_t>;

namespace {

Words written;
void writeNatural(uint32_t number) { written.push_back(number); }

// Loads the code into this process, with every routine leading to writeNatural.
Words run(ir::Function& function) {
  ir::verify(function);
  const x86::Code code = x86::generate(function, {.checkAllocation = true});
  const x86::Encoding encoding = x86::encode(code);
  std::string image = encoding.bytes;
  const auto stub = static_cast<uint32_t>(image.size());
  const auto routine = reinterpret_cast<uint64_t>(&writeNatural);
  image.append("\x48\xB8")
      .append(reinterpret_cast<const char*>(&routine), 8)
      .append("\xFF\xE0");  // jumps there
  const uint32_t data = x86::alignUp(static_cast<uint32_t>(image.size()), 64);
  for (const x86::Datum datum : encoding.constants.members) {
    image.resize(data + encoding.dataOffsets[datum]);
    image += code.data[datum].bytes;
  }
  for (const auto& [kind, target, position, addend] : encoding.references) {
    const uint32_t address =
        kind == x86::Reference::Kind::Routine ? stub : data + encoding.dataOffsets[x86::Datum(target)];
    const uint32_t distance = address + static_cast<uint32_t>(addend) - position;
    std::memcpy(&image[position], &distance, 4);
  }
  void* const memory =
      mmap(nullptr, image.size(), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  std::memcpy(memory, image.data(), image.size());
  REQUIRE(mprotect(memory, image.size(), PROT_READ | PROT_EXEC) == 0);
  written.clear();
  [&]() __attribute__((no_sanitize("undefined"))) { reinterpret_cast<int (*)()>(memory)(); }
  ();
  munmap(memory, image.size());
  return written;
}

int widestVector() {
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) return 512;
  return __builtin_cpu_supports("avx2") ? 256 : 0;
}

template <typename Number>
bool holds(Relation relation, Number left, Number right) {
  switch (relation) {
    case Relation::Equal: return left == right;
    case Relation::NotEqual: return left != right;
    case Relation::Less:
    case Relation::Below: return left < right;
    case Relation::LessEqual:
    case Relation::BelowEqual: return left <= right;
    case Relation::Greater:
    case Relation::Above: return left > right;
    default: return left >= right;
  }
}

uint32_t integerLane(Op op, uint32_t left, uint32_t right) {
  const auto signedLeft = static_cast<int32_t>(left);
  const auto signedRight = static_cast<int32_t>(right);
  switch (op) {
    case Op::Add: return left + right;
    case Op::Sub: return left - right;
    case Op::Mul: return left * right;
    case Op::And: return left & right;
    case Op::AndNot: return ~left & right;
    case Op::Or: return left | right;
    case Op::Xor: return left ^ right;
    case Op::UnsignedMulHigh: return static_cast<uint32_t>(uint64_t{left} * right >> 32);
    case Op::SignedMulHigh: return static_cast<uint32_t>(int64_t{signedLeft} * signedRight >> 32);
    case Op::UnsignedMin: return std::min(left, right);
    case Op::UnsignedMax: return std::max(left, right);
    case Op::SignedMin: return signedLeft < signedRight ? left : right;
    case Op::SignedMax: return signedLeft > signedRight ? left : right;
    case Op::SmallQuotient: return left / right;
    case Op::ShiftLeft: return left << right;
    case Op::ShiftRight: return left >> right;
    case Op::ShiftRightSigned: return static_cast<uint32_t>(signedLeft >> right);
    default: return std::rotr(left, signedRight);
  }
}

double realLane(Op op, double left, double right) {
  switch (op) {
    case Op::RealAdd: return left + right;
    case Op::RealSub: return left - right;
    case Op::RealMul: return left * right;
    case Op::RealDiv: return left / right;
    case Op::RealNegate: return -left;
    case Op::RealAbs: return std::fabs(left);
    case Op::RealTruncate: return std::trunc(left);
    default: return std::floor(left);
  }
}

class RandomProgram {
 public:
  RandomProgram(int bits, uint32_t seed)
      : random_(seed),
        count_(static_cast<size_t>(bits) / 32),
        integers_(vectorOf(Type::I32, bits)),
        reals_(vectorOf(Type::F64, bits)) {
    Vector numbers{builder_.emit({.op = Op::LaneNumbers, .type = integers_})};
    for (uint32_t lane = 0; lane < count_; ++lane) numbers.words.push_back(lane);
    pool_ = {numbers, constant(0), constant(UINT32_MAX), constant(next()), loaded(), loaded()};
    for (int step = 0; step < 120; ++step) addStep();
    for (const Vector& vector : pool_) show(vector);
    builder_.emit({.op = Op::LeaveVectors});
    builder_.finish();
  }

  ir::Function function{Type::I64};
  Words expected;

 private:
  struct Vector {
    ir::Value value;
    Words words{};

    double real(size_t lane) const {
      return std::bit_cast<double>(uint64_t{words[2 * lane + 1]} << 32 | words[2 * lane]);
    }
    void add(double number) {
      const auto bits = std::bit_cast<uint64_t>(number);
      words.insert(words.end(), {static_cast<uint32_t>(bits), static_cast<uint32_t>(bits >> 32)});
    }
  };

  uint32_t next() { return static_cast<uint32_t>(random_()); }
  Vector any() { return pool_[next() % pool_.size()]; }
  Op anyOf(std::initializer_list<Op> choices) { return choices.begin()[next() % choices.size()]; }
  Vector constant(uint32_t bits) {
    return {function.constant(integers_, static_cast<int32_t>(bits)), Words(count_, bits)};
  }
  ir::Value as(Type type, const Vector& vector) {
    return builder_.resize(Op::Reinterpret, type, vector.value);
  }

  void store(size_t place, ir::Value value) {
    builder_.emit({.op = Op::StoreScratch,
                   .args = {builder_.word(64), builder_.integer(static_cast<int64_t>(place)), value}});
  }
  ir::Value load(size_t place, Type type) {
    const ir::Value index = builder_.binary(Op::Add, builder_.word(static_cast<int64_t>(place)), 60);
    return builder_.emit({.op = Op::LoadScratch, .type = type, .args = {index, builder_.integer(4)}});
  }
  void expect(ir::Value value, uint32_t number) {
    builder_.call(ir::Routine::WriteNatural, Type::Void, {value});
    expected.push_back(number);
  }
  void show(const Vector& vector) {
    store(0, vector.value);
    for (size_t lane = 0; lane < count_; ++lane) expect(load(4 * lane, Type::I32), vector.words[lane]);
  }

  Vector loaded() {
    Words words;
    for (size_t lane = 0; lane < count_; ++lane) {
      words.push_back(next());
      store(4 * lane, builder_.integer(static_cast<int32_t>(words.back())));
    }
    return {load(0, integers_), words};
  }
  // Never zero. Scalar arithmetic makes each lane, so that it too runs among vectors.
  Vector loadedReals(bool withNaN) {
    Vector result;
    for (size_t lane = 0; lane < count_ / 2; ++lane) {
      const int32_t number = static_cast<int32_t>(next() % 8) * 2 - 7;
      const double factor = withNaN && next() % 4 == 0 ? std::nan("") : 0.75;
      result.add(number * factor);
      const ir::Value converted = builder_.unary(Op::IntegerToReal, Type::F64, builder_.integer(number));
      store(8 * lane, builder_.binary(Op::RealMul, converted, builder_.real(factor)));
    }
    result.value = load(0, reals_);
    return result;
  }

  Vector binary(Op op, const Vector& left, const Vector& right) {
    const ir::Value first = as(integers_, left);
    Vector result{
        builder_.binary(op, first, isShift(op) ? builder_.integer(right.words[0]) : as(integers_, right))};
    for (size_t lane = 0; lane < count_; ++lane)
      result.words.push_back(integerLane(op, left.words[lane], right.words[lane]));
    return result;
  }

  Vector mask() {
    const bool ofReals = next() % 2 == 0;
    const Vector left = ofReals ? loadedReals(true) : any();
    const Vector right = ofReals ? loadedReals(true) : any();
    const uint32_t choice = ofReals ? next() % 6 : count_ == 16 ? next() % 10 : next() % 2 * 4;
    const auto relation = static_cast<Relation>(choice);
    const Type type = ofReals ? reals_ : integers_;
    Vector result{builder_.emit({.op = Op::Compare,
                                 .type = integers_,
                                 .relation = relation,
                                 .args = {as(type, left), as(type, right)}})};
    for (size_t lane = 0; lane < count_; ++lane) {
      const bool outcome = ofReals ? holds(relation, left.real(lane / 2), right.real(lane / 2))
                           : isSigned(relation)
                               ? holds<int32_t>(relation, left.words[lane], right.words[lane])
                               : holds(relation, left.words[lane], right.words[lane]);
      result.words.push_back(outcome ? UINT32_MAX : 0);
    }
    return result;
  }

  // A condition may be asked in several ways, and also in a later block.
  void useMask() {
    const Vector condition = mask();
    for (uint32_t uses = 1 + next() % 3; uses > 0; --uses) {
      const Vector yes = any();
      Vector no = any();
      switch (next() % 5) {
        case 0: pool_.push_back(binary(anyOf({Op::And, Op::AndNot, Op::Or}), condition, yes)); break;
        case 1: pool_.push_back(binary(Op::And, yes, condition)); break;
        case 2: {
          const ir::Value some = builder_.unary(Op::AnyLane, Type::I32, condition.value);
          expect(builder_.compare(Relation::NotEqual, some, builder_.integer(0)),
                 std::ranges::max(condition.words) & 1U);
          break;
        }
        default: {
          const Type type = next() % 2 == 0 ? reals_ : integers_;
          no.value = builder_.emit(
              {.op = Op::Select, .type = type, .args = {condition.value, as(type, yes), as(type, no)}});
          for (size_t lane = 0; lane < count_; ++lane) {
            if (condition.words[lane] != 0) no.words[lane] = yes.words[lane];
          }
          pool_.push_back(no);
        }
      }
      if (next() % 8 == 0) {
        const ir::Block later = builder_.addBlock("later");
        builder_.jump(later);
        builder_.enter(later);
      }
    }
  }

  void computeReals() {
    const Op op = anyOf({Op::RealAdd, Op::RealSub, Op::RealMul, Op::RealDiv, Op::RealNegate, Op::RealAbs,
                         Op::RealTruncate, Op::RealFloor});
    const Vector left = loadedReals(false);
    const Vector right = loadedReals(false);
    Vector result{builder_.emit({.op = op, .type = reals_, .args = {left.value, right.value}})};
    for (size_t lane = 0; lane < count_ / 2; ++lane)
      result.add(realLane(op, left.real(lane), right.real(lane)));
    pool_.push_back(result);
  }

  void shuffle() {
    const Op op = anyOf({Op::CopyEvenLanes, Op::CopyOddLanes, Op::Interleave});
    const Vector left = any();
    const Vector right = any();
    Vector result{
        builder_.emit({.op = op, .type = integers_, .args = {as(integers_, left), as(integers_, right)}})};
    for (size_t lane = 0; lane < count_; ++lane) {
      result.words.push_back(op == Op::Interleave
                                 ? (lane % 2 == 0 ? left : right).words[lane]
                                 : left.words[op == Op::CopyOddLanes ? lane | 1U : lane & ~1U]);
    }
    pool_.push_back(result);
  }

  void spreadOneLane() {
    const Vector source = any();
    const size_t width = 1 + next() % 2;
    const Type type = width == 2 ? reals_ : integers_;
    const size_t distance = size_t{1} << next() % std::countr_zero(count_ / width);
    const ir::Value shifted =
        builder_.binary(Op::ShiftLanes, as(type, source), builder_.integer(static_cast<int64_t>(distance)));
    Vector result{builder_.unary(Op::Splat, type, builder_.unary(Op::FirstLane, laneOf(type), shifted))};
    for (size_t lane = 0; lane < count_; ++lane)
      result.words.push_back(source.words[distance * width + lane % width]);
    pool_.push_back(result);
  }

  void addStep() {
    const Vector left = any();
    const Vector right = any();
    switch (next() % 10) {
      case 0: return computeReals();
      case 1: return shuffle();
      case 2: return spreadOneLane();
      case 3:
      case 4: return useMask();
      case 5: {
        const Op op = anyOf({Op::ShiftLeft, Op::ShiftRight, Op::ShiftRightSigned, Op::RotateRight});
        return pool_.push_back(binary(op, left, constant(next() % 32)));
      }
      case 6: {
        const Vector dividend = binary(Op::ShiftRight, left, constant(8));
        const Vector divisor = binary(Op::ShiftRight, right, constant(8 + next() % 24));
        return pool_.push_back(binary(Op::SmallQuotient, dividend, binary(Op::Or, divisor, constant(1))));
      }
      default:
        pool_.push_back(
            binary(anyOf({Op::Add, Op::Sub, Op::Mul, Op::Xor, Op::UnsignedMulHigh, Op::SignedMulHigh,
                          Op::UnsignedMin, Op::UnsignedMax, Op::SignedMin, Op::SignedMax}),
                   left, right));
    }
  }

  ir::Builder builder_{function};
  std::mt19937 random_;
  size_t count_;  // of 32-bit lanes
  Type integers_;
  Type reals_;
  std::vector<Vector> pool_;
};

}  // namespace

TEST_CASE("a program finds the widest vector that the processor has") {
  ir::Function function(Type::I64);
  ir::Builder builder(function);
  builder.call(ir::Routine::WriteNatural, Type::Void,
               {builder.emit({.op = Op::HasVectors, .type = Type::I32})});
  builder.finish();
  CHECK(run(function) == Words{static_cast<uint32_t>(widestVector())});
}

TEST_CASE("each vector operation does what its lanes would, with more values than registers") {
  for (int bits = 256; bits <= widestVector(); bits *= 2) {
    for (uint32_t seed = 0; seed < 20; ++seed) {
      CAPTURE(bits, seed);
      RandomProgram program(bits, seed);
      const Words output = run(program.function);
      REQUIRE(output.size() == program.expected.size());
      const auto firstDifference =
          static_cast<size_t>(std::ranges::mismatch(output, program.expected).in1 - output.begin());
      REQUIRE(firstDifference == output.size());
    }
  }
}
