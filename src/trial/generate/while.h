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
  Snippet spell(const InfixText& operation) override {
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

  Snippet negated(const Snippet& condition) const {
    if (dialect_.notBindsTightest || !isPortable_) return negation(condition, dialect_);
    return condition.find(' ') == Snippet::npos ? "(not " + condition + ")" : "(not (" + condition + "))";
  }

  Snippet ended(const Snippet& statement) const { return join({statement, dialect_.terminator()}); }
  Snippet readStatement(const Snippet& name) override { return ended("read(" + name + ")"); }
  void assign(const Snippet& name, const Snippet& value) override { line(ended(name + " := " + value)); }
  void print(const Snippet& value) override { line(ended("write(" + value + ")")); }
  void beginElse() override { reopen("else"); }
  void beginWhile(const Snippet& condition) override { open("while " + condition + " do"); }
  void endWhile() override { close("done"); }

  void beginIf(const Snippet& condition) override {
    open("if " + condition + " then");
    endifs_.push_back(1);
  }

  void beginElseIf(const Snippet& condition) override {
    if (dialect_.hasElseIf) return reopen("elseif " + condition + " then");
    beginElse();
    open("if " + condition + " then");
    ++endifs_.back();
  }

  void endIf() override {
    for (int count = endifs_.back(); count > 0; --count) close("endif");
    endifs_.pop_back();
  }

  Snippet flagValue(bool value) override { return value ? "true" : "false"; }
  Snippet isSet(const Snippet& flag) override { return flag; }
  bool declareArray(const Snippet& name, int size) override {
    if (!dialect_.has(Extension::Array)) return false;
    ownDeclarations_ += ended(join({dialect_.numberType, " array ", name, "[", decimal(size), "]"})) + '\n';
    return true;
  }
  bool isPortable() const override { return isPortable_; }

  Program finish() override {
    Snippet declarations;
    Snippet settings;
    const auto declare = [&](std::string_view type, const Snippet& name, const char* first) {
      declarations += ended(join({type, " ", name})) + '\n';
      const bool isRead = opening_.find(readStatement(name)) != Snippet::npos;
      if (isPortable_ && !isRead) settings += ended(name + " := " + first) + '\n';
    };
    for (const Snippet& name : numberNames_) declare(dialect_.numberType, name, "1");
    for (const Snippet& name : flagNames_) declare("boolean", name, "false");
    if (!dialect_.hasEmptyBlocks) line(idleStatement(dialect_));
    return {.dialect = &dialect_,
            .text = join({"program random\n", declarations, ownDeclarations_, "begin\n", settings, opening_,
                          body_, "end\n"})};
  }

  double wrap(double value) const override { return static_cast<uint32_t>(static_cast<int64_t>(value)); }

  void beginOwn() override {
    using lang::whilelang::kDialects;
    for (const Snippet& flag : flags_) {
      const Dialect& words = isPortable_ ? dialect_ : kDialects[random_.below(kDialects.size())];
      if (random_.percent(60))
        readAtStart(flag, Snippet(random_.pick({words.printedTrue, words.printedFalse})));
    }
  }

  // A remainder, written out.
  Snippet ownNumber(int depth) override {
    const Snippet dividend = number(depth - 1);
    const Snippet shared = divisor(0);
    return spell({dividend, "-", spell({spell({dividend, "/", shared}), "*", shared})});
  }

  Snippet ownComparison() override {
    switch (random_.below(5)) {
      case 0: return flagValue(random_.percent(50));
      case 1: return negated(condition());
      case 2: return condition();
      default: return spell({comparison(), random_.pick({"==", "!="}), comparison()});
    }
  }

  void ownStatement() override {
    const Snippet first = random_.pick(flags_);
    const Snippet second = random_.pick(flags_);
    switch (random_.below(4)) {
      case 0: line(idleStatement(dialect_)); break;
      case 1: print(condition()); break;
      case 2: assign(first, negated(second)); break;
      default:
        const Snippet spare = localFlag("kept");
        assign(spare, first);
        assign(first, second);
        assign(second, spare);
    }
  }

  const Dialect& dialect_;
  bool isPortable_;
  Snippet ownDeclarations_;
  std::vector<int> endifs_;  // for each open choice; without `elseif` its arms nest
};

}  // namespace whilec::trial
