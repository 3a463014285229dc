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

using Snippet = std::string;  // of a program

// The operator is spelled as in C. To the right of `&&` and `||` stands a comparison().
struct InfixText {
  Snippet left;
  std::string_view sign;
  Snippet right;
};

Snippet join(std::initializer_list<std::string_view> parts);

class Generator {
 public:
  explicit Generator(uint64_t seed);
  virtual ~Generator() = default;

  Program run();

 protected:
  friend class NestWriter;

  // How the language spells things.
  virtual lang::Language language() const { return lang::Language::While; }
  virtual Snippet spell(const InfixText& operation) = 0;
  virtual Snippet literal(double value) { return decimal(value); }
  virtual Snippet readStatement(const Snippet& name) = 0;
  virtual void assign(const Snippet& name, const Snippet& value) = 0;
  virtual void print(const Snippet& value) = 0;
  virtual void beginIf(const Snippet& condition) = 0;
  virtual void beginElseIf(const Snippet& condition) = 0;
  virtual void beginElse() = 0;
  virtual void endIf() = 0;
  virtual void beginWhile(const Snippet& condition) = 0;
  virtual void endWhile() = 0;
  virtual Snippet flagValue(bool value) { return value ? "1" : "0"; }
  virtual Snippet isSet(const Snippet& flag) { return spell({flag, "!=", "0"}); }
  virtual void assignFlag(const Snippet& flag, const Snippet& condition) { assign(flag, condition); }
  virtual void declareReal(const Snippet& name) { numberNames_.insert(name); }
  virtual void declareString(const Snippet& /*name*/) {}
  // Gives false if the language has no arrays.
  virtual bool declareArray(const Snippet& /*name*/, int /*size*/) { return false; }
  // Jumps out of the loop in whose body it stands. Gives false if the language cannot.
  virtual bool breakIf(const Snippet& /*condition*/) { return false; }
  // The whole program, from the declared names, opening_ and body_.
  virtual Program finish() = 0;

  // How its numbers behave.
  virtual double wrap(double value) const = 0;
  virtual double edgeValue();
  virtual double stepValue();
  virtual Snippet canDivideBy(const Snippet& divisor) { return spell({divisor, "!=", "0"}); }
  // Keeps a value that is about to be stored from growing without end.
  virtual Snippet tamed(const Snippet& value) { return value; }

  // The shapes that only it has.
  virtual bool isPortable() const { return false; }
  virtual void beginOwn() {}
  virtual Snippet ownNumber(int depth) = 0;
  virtual Snippet ownComparison() = 0;
  virtual void ownStatement() = 0;
  virtual void endOwn() {}

  // generator.cpp
  static Snippet decimal(double value);
  void line(const Snippet& text);
  void open(const Snippet& text);
  void reopen(const Snippet& text);
  void close(const Snippet& text);
  void readAtStart(const Snippet& name, const Snippet& word);
  void readHere(const Snippet& name);
  Snippet local(std::string_view stem);
  Snippet localFlag(std::string_view stem);
  Snippet freshName(std::string_view stem) { return Snippet(stem) + std::to_string(++freshNames_); }
  Snippet given(double value);
  Snippet target() { return random_.pick(targets_); }
  bool takesRisk() { return risky_ && random_.percent(15); }

  // expressions.cpp
  double divisorValue();
  std::string_view relation() { return random_.pick({"<", "<=", ">", ">=", "==", "!="}); }
  Snippet constant();
  Snippet invariant();
  Snippet operand();
  Snippet divisor(int depth);
  Snippet number(int depth);
  Snippet term(const Snippet& counter, int depth);
  Snippet comparison();
  Snippet condition();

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
    Snippet counter;
    Snippet next;  // the counter's value on the next trip
    bool stepsFirst = false;
  };
  static bool holds(double left, std::string_view sign, double right);
  static std::string_view mirrored(std::string_view sign);
  int tripLimit(int most) const;
  void beginLoop(const Snippet& condition, int trips);
  void endLoop();
  Count beginCount(int mostTrips);
  void endCount(const Count& count);
  void countedLoop();
  void reductionLoop();
  void reduction(const Snippet& counter, const Snippet& total);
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
  std::set<Snippet> numberNames_;
  std::set<Snippet> flagNames_;
  std::vector<Snippet> targets_;     // any statement may assign these
  std::vector<Snippet> invariants_;  // read once, and never assigned
  std::vector<Snippet> counters_;    // of the open loops
  std::vector<Snippet> flags_;
  Snippet opening_;  // the reads at the top
  Snippet body_;

 private:
  using ShapeWriter = void (Generator::*)();
  void mixture();
  void nests();
  void chooseShapes();
  void makeVariables();
  void printVariables();
  Snippet input();

  std::vector<ShapeWriter> flatShapes_;
  std::vector<ShapeWriter> allShapes_;
  bool makesNests_ = false;
  int freshNames_ = 0;
  int statementsLeft_ = 0;
  Snippet openingInput_;
  int laterReads_ = 0;
};

}  // namespace whilec::trial
