// The frame of a random program: its variables, its input, and the shapes that it is made from.
#include "trial/generate/generator.h"

#include <fmt/format.h>

#include <cmath>

namespace whilec::trial {

Snippet join(std::initializer_list<std::string_view> parts) {
  Snippet whole;
  for (std::string_view part : parts) whole += part;
  return whole;
}

Generator::Generator(uint64_t seed) : random_(seed), makesNests_(seed % kNestSeedStep == 0) {
  risky_ = random_.percent(20);
}

Program Generator::run() {
  makesNests_ ? nests() : mixture();
  Program program = finish();
  program.input = input();
  return program;
}

void Generator::nests() {
  for (int count = random_.pick({1, 1, 2, 3}); count > 0; --count) nest();
}

void Generator::mixture() {
  chooseShapes();
  makeVariables();
  beginOwn();
  statementsLeft_ = random_.percent(3) ? random_.between(150, 500) : random_.pick({1, 2, 4, 8, 16, 32});
  while (statementsLeft_ > 0) statement();
  printVariables();
  endOwn();
}

// Each program favours a few shapes and lacks others. That reaches corners which an even mix never does.
void Generator::chooseShapes() {
  const auto offer = [&](std::vector<ShapeWriter>& shapes, std::initializer_list<ShapeWriter> offered) {
    for (ShapeWriter shape : offered) shapes.insert(shapes.end(), random_.pick({0, 0, 1, 1, 2, 5}), shape);
  };
  flatShapes_ = {&Generator::assignment};
  offer(flatShapes_, {&Generator::assignment, &Generator::rotation, &Generator::inputOrOutput,
                      &Generator::flagChange, &Generator::selection, &Generator::divisionPair,
                      &Generator::guardedDivision, &Generator::boundedUse});
  allShapes_ = flatShapes_;
  offer(allShapes_,
        {&Generator::branch, &Generator::countedLoop, &Generator::countedLoop, &Generator::reductionLoop,
         &Generator::reductionLoop, &Generator::computedLoop, &Generator::flagLoop, &Generator::digitLoop,
         &Generator::euclidLoop, &Generator::pressureLoop, &Generator::ownStatement, &Generator::ownStatement,
         &Generator::ownStatement, &Generator::ownStatement});
}

void Generator::makeVariables() {
  for (int index = random_.pick({2, 3, 4, 6, 9, 14, 20, 36}); index > 0; --index) {
    const Snippet name = fmt::format("v{}", index);
    targets_.push_back(name);
    numberNames_.insert(name);
    if (random_.percent(70)) {
      readAtStart(name, decimal(edgeValue()));
    } else if (random_.percent(60)) {
      assign(name, constant());
    }
  }
  for (int index = random_.between(1, 4); index > 0; --index) {
    invariants_.push_back(fmt::format("k{}", index));
    numberNames_.insert(invariants_.back());
    const double value = random_.percent(15) ? 0 : random_.percent(60) ? divisorValue() : edgeValue();
    readAtStart(invariants_.back(), decimal(value));
  }
  for (int index = random_.between(1, 3); index > 0; --index) {
    flags_.push_back(fmt::format("f{}", index));
    flagNames_.insert(flags_.back());
  }
}

// Some variables may stay unprinted, so that there is dead code too.
void Generator::printVariables() {
  const int chance = random_.pick({100, 100, 100, 60});
  for (const Snippet& name : targets_) {
    if (random_.percent(chance)) print(name);
  }
  for (const Snippet& name : flags_) {
    if (random_.percent(chance)) print(name);
  }
}

Snippet Generator::input() {
  Snippet words = openingInput_;
  for (int index = 0; index < laterReads_; ++index) {
    if (risky_ && random_.percent(2)) {
      if (random_.percent(50)) break;
      words += random_.pick({"many\n", "1,000\n", "12x\n", "-\n", "4294967296\n"});
    }
    const char* lineEnd = random_.pick({"\n", "\n", "\n", " \n", "\r\n"});
    words += decimal(edgeValue()) + lineEnd;
  }
  return words;
}

// Exact, and without an exponent, which no language has in its literals.
Snippet Generator::decimal(double value) {
  if (value == std::trunc(value)) return fmt::format("{:.0f}", value + 0.0);
  const Snippet shortest = fmt::format("{}", value);
  return shortest.find('e') == Snippet::npos ? shortest : fmt::format("{:.40f}", value);
}

void Generator::line(const Snippet& text) { body_ += Snippet(2 * depth_, ' ') + text + '\n'; }

void Generator::open(const Snippet& text) {
  line(text);
  ++depth_;
}

void Generator::reopen(const Snippet& text) {
  --depth_;
  open(text);
}

void Generator::close(const Snippet& text) {
  --depth_;
  line(text);
}

void Generator::readAtStart(const Snippet& name, const Snippet& word) {
  opening_ += readStatement(name) + '\n';
  openingInput_ += word + '\n';
}

void Generator::readHere(const Snippet& name) {
  line(readStatement(name));
  laterReads_ += repeats_.back();
}

// A variable that no statement nested deeper assigns.
Snippet Generator::local(std::string_view stem) {
  return *numberNames_.insert(fmt::format("{}{}", stem, depth_)).first;
}

Snippet Generator::localFlag(std::string_view stem) {
  return *flagNames_.insert(fmt::format("{}{}", stem, depth_)).first;
}

// A value that the generator knows, and that the compiler often does not.
Snippet Generator::given(double value) {
  if (random_.percent(45)) return literal(value);
  const Snippet name = fmt::format("g{}", numberNames_.size());
  numberNames_.insert(name);
  readAtStart(name, decimal(value));
  return name;
}

void Generator::block(int most) {
  int count = random_.between(1, most);
  do {
    statement();
  } while (--count > 0 && statementsLeft_ > -8);
}

void Generator::statement() {
  --statementsLeft_;
  const bool mayNest = depth_ < 6 && statementsLeft_ > -4 && repeats_.back() < 400;
  (this->*random_.pick(mayNest ? allShapes_ : flatShapes_))();
}

}  // namespace whilec::trial
