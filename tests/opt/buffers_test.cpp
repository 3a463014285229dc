#include <stdexcept>

#include "catch.h"
#include "opt/vector/scratch.h"
#include "opt/vector/verify_buffers.h"

using namespace whilec;
using namespace whilec::opt;

namespace {

// A scalar loop fills a buffer, and two vectors read it.
struct Filling {
  Type stored = Type::F64;
  Type loaded = Type::F64x4;
  int stride = 8;
  int rounds = 8;
  int32_t buffer = Scratch::kBufferBytes;
  int32_t readFrom = buffer;
};

std::string complaintAbout(const Filling& filling) {
  Function function(Type::I64);
  Builder builder(function);
  const Block loop = builder.addBlock("loop");
  const Block after = builder.addBlock("after");
  const Value offset = builder.addParameter(loop, Type::I64);
  builder.jump(loop, builder.word(0));

  builder.enter(loop);
  Scratch::store(builder, filling.buffer, offset, function.constant(filling.stored, 0));
  const Value next = builder.binary(Op::Add, offset, filling.stride);
  const Value end = builder.word(int64_t{filling.rounds} * filling.stride);
  branchWith(builder, builder.compare(Relation::Below, next, end), {loop, {next}}, {after, {}});

  builder.enter(after);
  for (const int32_t part : {0, 32})
    Scratch::load(builder, filling.loaded, filling.readFrom + part, builder.word(0));
  builder.finish();
  try {
    verifyBuffers(function, loop, 8);
  } catch (const std::logic_error& error) {
    return error.what();
  }
  return "";
}

bool says(const Filling& filling, std::string_view words) {
  return complaintAbout(filling).find(words) != std::string::npos;
}

}  // namespace

TEST_CASE("a buffer that holds a value for each round is accepted") {
  CHECK(complaintAbout({}).empty());
  CHECK(complaintAbout({.stored = Type::I32, .loaded = Type::I32x8}).empty());
}

TEST_CASE("each way in which a buffer can lose a value is found") {
  CHECK(says({.stride = 4}, "overlap"));
  CHECK(says({.rounds = 9}, "past the last round"));
  CHECK(says({.stride = 64}, "too short"));
  CHECK(says({.stride = 16}, "two strides"));
  CHECK(says({.stored = Type::I32}, "two types"));
  CHECK(says({.readFrom = 0}, "never written"));
  CHECK(says({.buffer = kScratchBytes}, "outside the scratch memory"));
}
