// What an interpreted program has around it: input, output, and a limited time.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "trial/oracle/oracle.h"

namespace whilec::trial {

// Thrown to end the program.
struct Stop {
  Ending ending;
};

class World {
 public:
  explicit World(std::string_view input, size_t mostSteps = kMostSteps);

  [[noreturn]] static void fail() { throw Stop{Ending::Failed}; }
  void spend(size_t steps = 1) {
    spent_ += steps;
    if (spent_ > mostSteps_) throw Stop{Ending::TooLong};
  }

  // Each of these fails on bad input, and at the end of the input.
  std::string readWord();
  uint32_t readNatural();
  int32_t readInteger();
  double readReal();
  char readCharacter();
  std::string readLine();

  void write(std::string_view text);
  void writeReal(double value);
  std::string takeOutput() { return std::move(output_); }

 private:
  void skipSpace();
  void skipBlankRestOfLine();

  std::string_view input_;
  std::string output_;
  size_t mostSteps_;
  size_t spent_ = 0;
};

// One for each language. They give false if the source has errors.
void interpretWhile(const syntax::Syntax& syntax, const lang::whilelang::Dialect& dialect, World& world);
void interpretBasic(const syntax::Syntax& syntax, World& world);
void interpretPseudo(const syntax::Syntax& syntax, World& world);

}  // namespace whilec::trial
