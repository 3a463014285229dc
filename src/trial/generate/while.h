// Random While programs: unsigned numbers, and booleans as values of their own.
#pragma once

#include "trial/generate/generator.h"
#include "trial/while/text.h"

namespace whilec::trial {

class WhileGenerator : public Generator {
 public:
  WhileGenerator(uint64_t seed, const Dialect& dialect, Style style)
      : Generator(seed), dialect_(dialect), isPortable_(style == Style::Portable) {
    risky_ = risky_ && !isPortable_;
  }

 protected:
  Text spell(const InfixText& operation) override {
    const auto& [left, sign, right] = operation;
    if (sign == "<=" && !dialect_.hasOrEqual) return negated(spell({left, ">", right}));
    if (sign == ">=" && !dialect_.hasOrEqual) return negated(spell({left, "<", right}));
    if (sign == "!=") return negated(spell({left, "==", right}));
    const std::string_view word = sign == "/"    ? dialect_.divide
                                  : sign == "%"  ? dialect_.remainder
                                  : sign == "==" ? "="
                                  : sign == "&&" ? "and"
                                  : sign == "||" ? "or"
                                                 : sign;
    return infix(left, word, right, dialect_);
  }

  Text negated(const Text& condition) const {
    if (dialect_.notBindsTightest || !isPortable_) return negation(condition, dialect_);
    return condition.find(' ') == Text::npos ? "(not " + condition + ")" : "(not (" + condition + "))";
  }

  Text ended(const Text& statement) const { return join({statement, dialect_.terminator()}); }
  Text readStatement(const Text& name) override { return ended("read(" + name + ")"); }
  void assign(const Text& name, const Text& value) override { line(ended(name + " := " + value)); }
  void print(const Text& value) override { line(ended("write(" + value + ")")); }
  void beginElse() override { reopen("else"); }
  void beginWhile(const Text& condition) override { open("while " + condition + " do"); }
  void endWhile() override { close("done"); }

  void beginIf(const Text& condition) override {
    open("if " + condition + " then");
    endifs_.push_back(1);
  }

  void beginElseIf(const Text& condition) override {
    if (dialect_.hasElseIf) return reopen("elseif " + condition + " then");
    beginElse();
    open("if " + condition + " then");
    ++endifs_.back();
  }

  void endIf() override {
    for (int count = endifs_.back(); count > 0; --count) close("endif");
    endifs_.pop_back();
  }

  Text flagValue(bool value) override { return value ? "true" : "false"; }
  Text isSet(const Text& flag) override { return flag; }
  bool declareArray(const Text& name, int size) override {
    if (!dialect_.has(Extension::Array)) return false;
    ownDeclarations_ += ended(join({dialect_.numberType, " array ", name, "[", decimal(size), "]"})) + '\n';
    return true;
  }
  bool isPortable() const override { return isPortable_; }

  Program finish() override {
    Text declarations;
    Text settings;
    const auto declare = [&](std::string_view type, const Text& name, const char* first) {
      declarations += ended(join({type, " ", name})) + '\n';
      const bool isRead = opening_.find(readStatement(name)) != Text::npos;
      if (isPortable_ && !isRead) settings += ended(name + " := " + first) + '\n';
    };
    for (const Text& name : numberNames_) declare(dialect_.numberType, name, "1");
    for (const Text& name : flagNames_) declare("boolean", name, "false");
    if (!dialect_.hasEmptyBlocks) line(idleStatement(dialect_));
    return {.dialect = &dialect_,
            .text = join({"program random\n", declarations, ownDeclarations_, "begin\n", settings, opening_,
                          body_, "end\n"})};
  }

  double wrap(double value) const override { return static_cast<uint32_t>(static_cast<int64_t>(value)); }

  void beginOwn() override {
    using lang::whilelang::kDialects;
    for (const Text& flag : flags_) {
      const Dialect& words = isPortable_ ? dialect_ : kDialects[random_.below(kDialects.size())];
      if (random_.percent(60)) readAtStart(flag, Text(random_.pick({words.printedTrue, words.printedFalse})));
    }
  }

  // A remainder, written out.
  Text ownNumber(int depth) override {
    const Text dividend = number(depth - 1);
    const Text shared = divisor(0);
    return spell({dividend, "-", spell({spell({dividend, "/", shared}), "*", shared})});
  }

  Text ownComparison() override {
    switch (random_.below(5)) {
      case 0: return flagValue(random_.percent(50));
      case 1: return negated(condition());
      case 2: return condition();
      default: return spell({comparison(), random_.pick({"==", "!="}), comparison()});
    }
  }

  void ownStatement() override {
    const Text first = random_.pick(flags_);
    const Text second = random_.pick(flags_);
    switch (random_.below(4)) {
      case 0: line(idleStatement(dialect_)); break;
      case 1: print(condition()); break;
      case 2: assign(first, negated(second)); break;
      default:
        const Text spare = localFlag("kept");
        assign(spare, first);
        assign(first, second);
        assign(second, spare);
    }
  }

  const Dialect& dialect_;
  bool isPortable_;
  Text ownDeclarations_;
  std::vector<int> endifs_;  // for each open choice; without `elseif` its arms nest
};

}  // namespace whilec::trial
