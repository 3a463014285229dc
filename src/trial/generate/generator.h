// The shapes of program that break back ends and that optimisers act on, written once for all languages.
// A subclass spells them in its language, and adds the shapes that only it has.
//
// C++ leaves open the order in which a call's arguments are worked out. So that a seed means one program,
// no call has two arguments that draw random numbers, unless they stand in braces.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "trial/generate/program.h"
#include "trial/generate/random.h"

namespace whilec::trial {

using Fragment = std::string;  // of a program

// The operator is spelled as in C. To the right of `&&` and `||` stands a comparison().
struct InfixText {
  Fragment left;
  std::string_view sign;
  Fragment right;
};

Fragment join(std::initializer_list<std::string_view> parts);

class Generator {
 public:
  explicit Generator(uint64_t seed);
  virtual ~Generator() = default;

  Program run();

 protected:
  friend class NestWriter;

  // How the language spells things.
  virtual lang::Language language() const { return lang::Language::While; }
  virtual Fragment spell(const InfixText& operation) = 0;
  virtual Fragment literal(double value) { return decimal(value); }
  virtual Fragment readStatement(const Fragment& name) = 0;
  virtual void assign(const Fragment& name, const Fragment& value) = 0;
  virtual void print(const Fragment& value) = 0;
  virtual void beginIf(const Fragment& condition) = 0;
  virtual void beginElseIf(const Fragment& condition) = 0;
  virtual void beginElse() = 0;
  virtual void endIf() = 0;
  virtual void beginWhile(const Fragment& condition) = 0;
  virtual void endWhile() = 0;
  virtual Fragment flagValue(bool value) { return value ? "1" : "0"; }
  virtual Fragment isSet(const Fragment& flag) { return spell({flag, "!=", "0"}); }
  virtual void assignFlag(const Fragment& flag, const Fragment& condition) { assign(flag, condition); }
  virtual void declareReal(const Fragment& name) { numberNames_.insert(name); }
  virtual void declareString(const Fragment& /*name*/) {}
  // Gives false if the language has no arrays.
  virtual bool declareArray(const Fragment& /*name*/, int /*size*/) { return false; }
  // Jumps out of the loop in whose body it stands. Gives false if the language cannot.
  virtual bool breakIf(const Fragment& /*condition*/) { return false; }
  // The whole program, from the declared names, opening_ and body_.
  virtual Program finish() = 0;

  // How its numbers behave.
  virtual double wrap(double value) const = 0;
  virtual double edgeValue();
  virtual double stepValue();
  virtual Fragment canDivideBy(const Fragment& divisor) { return spell({divisor, "!=", "0"}); }
  // Keeps a value that is about to be stored from growing without end.
  virtual Fragment tamed(const Fragment& value) { return value; }

  // The shapes that only it has.
  virtual bool isPortable() const { return false; }
  virtual void beginOwn() {}
  virtual Fragment ownNumber(int depth) = 0;
  virtual Fragment ownComparison() = 0;
  virtual void ownStatement() = 0;
  virtual void endOwn() {}

  // generator.cpp
  static Fragment decimal(double value);
  void line(const Fragment& text);
  void open(const Fragment& text);
  void reopen(const Fragment& text);
  void close(const Fragment& text);
  void readAtStart(const Fragment& name, const Fragment& word);
  void readHere(const Fragment& name);
  Fragment local(std::string_view stem);
  Fragment localFlag(std::string_view stem);
  Fragment freshName(std::string_view stem) { return Fragment(stem) + std::to_string(++freshNames_); }
  Fragment given(double value);
  Fragment target() { return random_.pick(targets_); }
  bool takesRisk() { return risky_ && random_.percent(15); }

  // expressions.cpp
  double divisorValue();
  std::string_view relation() { return random_.pick({"<", "<=", ">", ">=", "==", "!="}); }
  Fragment constant();
  Fragment invariant();
  Fragment operand();
  Fragment divisor(int depth);
  Fragment number(int depth);
  Fragment term(const Fragment& counter, int depth);
  Fragment comparison();
  Fragment condition();

  // statements.cpp
  void block(int most = 4);
  void statement();
  void assignment();
  void rotation();
  void inputOrOutput();
  void flagChange();
  void choice(void (Generator::*arm)());
  void smallArm();
  void largeArm() { block(3); }
  void selection() { choice(&Generator::smallArm); }
  void branch() { choice(&Generator::largeArm); }
  void divisionPair();
  void guardedDivision();
  void boundedUse();

  // loops.cpp
  struct Count {
    Fragment counter;
    Fragment next;  // the counter's value on the next trip
    bool stepsFirst = false;
  };
  static bool holds(double left, std::string_view sign, double right);
  static std::string_view mirrored(std::string_view sign);
  int tripLimit(int most) const;
  void beginLoop(const Fragment& condition, int trips);
  void endLoop();
  Count beginCount(int mostTrips);
  void endCount(const Count& count);
  void countedLoop();
  void reductionLoop();
  void reduction(const Fragment& counter, const Fragment& total);
  void computedLoop();
  void flagLoop();
  void digitLoop();
  void euclidLoop();
  void pressureLoop();

  // nests/
  void nest();

  Random random_;
  bool risky_ = false;  // may this program divide by zero, or meet bad input?
  int depth_ = 0;
  std::vector<int> repeats_{1};  // how often the code in each open loop may run, in all
  std::set<Fragment> numberNames_;
  std::set<Fragment> flagNames_;
  std::vector<Fragment> targets_;     // any statement may assign these
  std::vector<Fragment> invariants_;  // read once, and never assigned
  std::vector<Fragment> counters_;    // of the open loops
  std::vector<Fragment> flags_;
  Fragment opening_;  // the reads at the top
  Fragment body_;

 private:
  using ShapeWriter = void (Generator::*)();
  void mixture();
  void nests();
  void chooseShapes();
  void makeVariables();
  void printVariables();
  Fragment input();

  std::vector<ShapeWriter> flatShapes_;
  std::vector<ShapeWriter> allShapes_;
  bool makesNests_ = false;
  int freshNames_ = 0;
  int statementsLeft_ = 0;
  Fragment openingInput_;
  int laterReads_ = 0;
};

}  // namespace whilec::trial
