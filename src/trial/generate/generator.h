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

using Text = std::string;

// The operator is spelled as in C. To the right of `&&` and `||` stands a comparison().
struct InfixText {
  Text left;
  std::string_view sign;
  Text right;
};

Text join(std::initializer_list<std::string_view> parts);

class Generator {
 public:
  explicit Generator(uint64_t seed);
  virtual ~Generator() = default;

  Program run();

 protected:
  friend class NestWriter;

  // How the language spells things.
  virtual lang::Language language() const { return lang::Language::While; }
  virtual Text spell(const InfixText& operation) = 0;
  virtual Text literal(double value) { return decimal(value); }
  virtual Text readStatement(const Text& name) = 0;
  virtual void assign(const Text& name, const Text& value) = 0;
  virtual void print(const Text& value) = 0;
  virtual void beginIf(const Text& condition) = 0;
  virtual void beginElseIf(const Text& condition) = 0;
  virtual void beginElse() = 0;
  virtual void endIf() = 0;
  virtual void beginWhile(const Text& condition) = 0;
  virtual void endWhile() = 0;
  virtual Text flagValue(bool value) { return value ? "1" : "0"; }
  virtual Text isSet(const Text& flag) { return spell({flag, "!=", "0"}); }
  virtual void assignFlag(const Text& flag, const Text& condition) { assign(flag, condition); }
  virtual void declareReal(const Text& name) { numberNames_.insert(name); }
  virtual void declareString(const Text& /*name*/) {}
  // Gives false if the language has no arrays.
  virtual bool declareArray(const Text& /*name*/, int /*size*/) { return false; }
  // Jumps out of the loop in whose body it stands. Gives false if the language cannot.
  virtual bool breakIf(const Text& /*condition*/) { return false; }
  // The whole program, from the declared names, opening_ and body_.
  virtual Program finish() = 0;

  // How its numbers behave.
  virtual double wrap(double value) const = 0;
  virtual double edgeValue();
  virtual double stepValue();
  virtual Text canDivideBy(const Text& divisor) { return spell({divisor, "!=", "0"}); }
  // Keeps a value that is about to be stored from growing without end.
  virtual Text tamed(const Text& value) { return value; }

  // The shapes that only it has.
  virtual bool isPortable() const { return false; }
  virtual void beginOwn() {}
  virtual Text ownNumber(int depth) = 0;
  virtual Text ownComparison() = 0;
  virtual void ownStatement() = 0;
  virtual void endOwn() {}

  // generator.cpp
  static Text decimal(double value);
  void line(const Text& text);
  void open(const Text& text);
  void reopen(const Text& text);
  void close(const Text& text);
  void readAtStart(const Text& name, const Text& word);
  void readHere(const Text& name);
  Text local(std::string_view stem);
  Text localFlag(std::string_view stem);
  Text freshName(std::string_view stem) { return Text(stem) + std::to_string(++freshNames_); }
  Text given(double value);
  Text target() { return random_.pick(targets_); }
  bool takesRisk() { return risky_ && random_.percent(15); }

  // expressions.cpp
  double divisorValue();
  std::string_view relation() { return random_.pick({"<", "<=", ">", ">=", "==", "!="}); }
  Text constant();
  Text invariant();
  Text operand();
  Text divisor(int depth);
  Text number(int depth);
  Text term(const Text& counter, int depth);
  Text comparison();
  Text condition();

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
    Text counter;
    Text next;  // the counter's value on the next trip
    bool stepsFirst = false;
  };
  static bool holds(double left, std::string_view sign, double right);
  static std::string_view mirrored(std::string_view sign);
  int tripLimit(int most) const;
  void beginLoop(const Text& condition, int trips);
  void endLoop();
  Count beginCount(int mostTrips);
  void endCount(const Count& count);
  void countedLoop();
  void reductionLoop();
  void reduction(const Text& counter, const Text& total);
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
  std::set<Text> numberNames_;
  std::set<Text> flagNames_;
  std::vector<Text> targets_;     // any statement may assign these
  std::vector<Text> invariants_;  // read once, and never assigned
  std::vector<Text> counters_;    // of the open loops
  std::vector<Text> flags_;
  Text opening_;  // the reads at the top
  Text body_;

 private:
  using ShapeWriter = void (Generator::*)();
  void mixture();
  void nests();
  void chooseShapes();
  void makeVariables();
  void printVariables();
  Text input();

  std::vector<ShapeWriter> flatShapes_;
  std::vector<ShapeWriter> allShapes_;
  bool makesNests_ = false;
  int freshNames_ = 0;
  int statementsLeft_ = 0;
  Text openingInput_;
  int laterReads_ = 0;
};

}  // namespace whilec::trial
