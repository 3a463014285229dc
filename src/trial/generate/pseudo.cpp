// Random Pseudo programs: signed numbers, reals, characters, and strings that alias and share.
#include <fmt/format.h>

#include <algorithm>

#include "trial/generate/generator.h"

namespace whilec::trial {
namespace {

class PseudoGenerator : public Generator {
 public:
  using Generator::Generator;

 private:
  lang::Language language() const override { return lang::Language::Pseudo; }
  void declareReal(const Snippet& name) override { declarations_ += "Reale " + name + "\n"; }
  void declareString(const Snippet& name) override { declarations_ += "Stringa " + name + "\n"; }

  Snippet spell(const InfixText& operation) override {
    const auto& [left, sign, right] = operation;
    if (sign.find_first_of("+-*/%") == 0) return join({sign, " ", left, " ", right});
    const std::string_view word = sign == "==" ? "=" : sign == "&&" ? "AND" : sign == "||" ? "OR" : sign;
    return join({left, " ", word, " ", right});
  }

  Snippet readStatement(const Snippet& name) override { return "LEGGI -> " + name; }
  void assign(const Snippet& name, const Snippet& value) override { line(name + " <- " + value); }

  void print(const Snippet& value) override {
    line("STAMPA <- " + value);
    line("STAMPA <- '\\n'");
  }

  void beginIf(const Snippet& condition) override {
    openIfs_.push_back(1);
    open("SE " + condition + " ALLORA <!");
  }

  void beginElseIf(const Snippet& condition) override {
    beginElse();
    ++openIfs_.back();
    open("SE " + condition + " <!");
  }

  void beginElse() override { reopen("!> ALTRIMENTI <!"); }

  void endIf() override {
    for (int count = openIfs_.back(); count > 0; --count) close("!>");
    openIfs_.pop_back();
  }

  void beginWhile(const Snippet& condition) override { open("MENTRE " + condition + " <!"); }
  void endWhile() override { close("!>"); }

  void assignFlag(const Snippet& flag, const Snippet& condition) override {
    beginIf(condition);
    assign(flag, "1");
    beginElse();
    assign(flag, "0");
    endIf();
  }

  Program finish() override {
    for (const Snippet& name : numberNames_) declarations_ += "Intero " + name + "\n";
    for (const Snippet& name : flagNames_) declarations_ += "Intero " + name + "\n";
    return {.language = lang::Language::Pseudo, .text = declarations_ + opening_ + body_};
  }

  double wrap(double value) const override { return static_cast<int32_t>(static_cast<int64_t>(value)); }

  void beginOwn() override {
    const auto declare = [&](std::vector<Snippet>& names, std::string_view type, char stem, int count,
                             auto word) {
      for (; count > 0; --count) {
        names.push_back(fmt::format("{}{}", stem, count));
        declarations_ += join({type, " ", names.back(), "\n"});
        if (random_.percent(75)) readAtStart(names.back(), word());
      }
    };
    declare(reals_, "Reale", 'r', random_.pick({1, 2, 3, 10, 20}), [&] { return realWord(); });
    declare(characters_, "Carattere", 'c', random_.pick({1, 2, 6}), [&] { return letters(1); });
    declare(strings_, "Stringa", 's', random_.pick({1, 2, 3, 6}), [&] { return anyLetters(); });
    stringShare_ = random_.pick({0, 30, 60, 100});
  }

  void endOwn() override {
    for (const Snippet& name : reals_) printReal(name);
    for (const Snippet& name : characters_) print("+ 0 " + name);
    for (const Snippet& name : strings_) print(name);
  }

  // Fifteen digits hide the last bits, so a remainder shows them.
  void printReal(const Snippet& name) {
    print(name);
    if (random_.percent(50)) print("% * " + name + " 4503599627370496. 9973");
  }

  // From few letters, so that one string often holds or equals another.
  Snippet letters(int count) {
    Snippet text;
    while (count-- > 0) text += random_.pick({'a', 'a', 'a', 'b', 'b', 'z', 'A', '7'});
    return text;
  }

  // The lengths lie around the sizes of words, vectors and allocations.
  Snippet anyLetters() {
    const int length = random_.pick({0, 0, 2, 3, 7, 15, 23, 31, 63, 130});
    const char* ending = random_.percent(10) ? "è a" : "";
    return letters(length + random_.below(3)) + ending;
  }

  Snippet realWord() {
    if (random_.percent(70)) return realLiteral() + "0";
    return random_.pick({"1e308", "-1e308", "5e-324", "3,5", "-0", "1e-7", "2.5E3", "9007199254740993"});
  }

  Snippet realLiteral() {
    if (random_.percent(40)) {
      return random_.pick({"0.", "-0.0", "1.", "-1.", "2.", "0.5", "0.1", "4.0", "0.25", "127.9", "-128.5",
                           "2147483647.5", "2147483648.", "-2147483648.9", "-2147483649.", "4294967297."});
    }
    return fmt::format("{:.3f}", random_.between(-20000, 90000) / 1000.0);
  }

  Snippet real(int depth) {
    if (depth <= 0) return random_.percent(70) ? random_.pick(reals_) : realLiteral();
    const std::string_view sign = random_.pick({"+", "+", "+", "-", "-", "*", "*", "/", "/", "%"});
    if (random_.percent(20)) return spell({number(1), sign, real(depth - 1)});
    return spell({real(depth - 1), sign, random_.percent(20) ? character(0) : real(random_.below(depth))});
  }

  Snippet realTerm(const Snippet& counter, int depth) {
    if (depth <= 0)
      return spell({term(counter, random_.below(2)), random_.pick({"+", "*", "/"}), realLiteral()});
    const Snippet other = random_.percent(40)   ? realTerm(counter, depth - 1)
                          : random_.percent(60) ? realLiteral()
                                                : invariant();
    const std::string_view sign = random_.pick({"+", "-", "*", "/"});
    const Snippet inner = realTerm(counter, depth - 1);
    return random_.percent(50) ? spell({inner, sign, other}) : spell({other, sign, inner});
  }

  Snippet character(int depth) {
    if (depth > 0 && random_.percent(40)) return spell({text(depth - 1), "*", position()});
    if (depth > 0 && random_.percent(60)) {
      if (random_.percent(70))
        return spell({character(depth - 1), random_.pick({"+", "-", "*"}), character(0)});
      return spell({character(depth - 1), random_.pick({"/", "%"}), takesRisk() ? character(0) : "'\\t'"});
    }
    return random_.percent(65) ? random_.pick(characters_) : "'" + letters(1) + "'";
  }

  // An Intero, mostly within a string's length.
  Snippet position() {
    switch (random_.below(6)) {
      case 0: return operand();
      case 1: return spell({operand(), "%", "20"});
      case 2: return given(random_.between(-1, 17));
      default: return literal(random_.pick({0, 1, 1, 1, 2, 3, 8}));
    }
  }

  Snippet piece(int depth) { return random_.percent(40) ? character(depth) : text(depth); }

  Snippet text(int depth) {
    if (depth <= 0) return random_.percent(75) ? random_.pick(strings_) : '"' + anyLetters() + '"';
    --depth;
    switch (random_.below(5)) {
      case 0: return spell({text(depth), "+", piece(depth)});
      case 1: return spell({piece(depth), "+", text(depth)});
      case 2: return text(0);
      default: return spell({text(depth), random_.pick({"-", "/"}), position()});
    }
  }

  Snippet ownNumber(int depth) override {
    if (!random_.percent(stringShare_)) return spell({character(0), "+", number(depth)});
    if (random_.percent(50)) return spell({text(depth), "%", piece(depth)});
    return spell({character(depth + 1), "+", operand()});
  }

  Snippet ownComparison() override {
    if (!random_.percent(stringShare_)) {
      return spell({real(1), relation(), random_.percent(70) ? real(0) : operand()});
    }
    switch (random_.below(4)) {
      case 0: return spell({character(1), relation(), character(1)});
      case 1:
        return spell({spell({text(0), "*", position()}), relation(), '"' + letters(random_.below(3)) + '"'});
      default: return spell({text(1), relation(), text(1)});
    }
  }

  void ownStatement() override {
    if (random_.percent(12)) return scope();
    if (random_.percent(stringShare_)) return stringStatement();
    const Snippet name = random_.pick(reals_);
    switch (random_.below(10)) {
      case 0: return assign(name, random_.percent(50) ? number(1) : character(1));
      case 1: return line(join({target(), " <- ", real(2)}));
      case 2: return line(join({random_.pick(characters_), " <- ", random_.pick({real(1), number(1)})}));
      case 3: return line(join({random_.pick(characters_), " <- ", character(2)}));
      case 4: return swap("Reale", reals_);
      case 5:
      case 6: return realSum(name);
      case 7:
        beginIf(spell({real(0), relation(), name}));
        assign(name, real(random_.below(2)));
        return endIf();
      default: return assign(name, real(3));
    }
  }

  // The terms may be worked out several at once, but must be added in their order.
  void realSum(const Snippet& total) {
    const Count count = beginCount(100);
    const Snippet kept = random_.pick(reals_);
    if (random_.percent(50)) {
      assign(kept, realTerm(count.counter, 1));
      assign(total, spell({total, "+", spell({realLiteral(), "/", join({"+ 1.0 * ", kept, " ", kept})})}));
    } else {
      assign(total, spell({total, random_.pick({"+", "+", "-", "*"}), realTerm(count.counter, 2)}));
    }
    if (random_.percent(25)) reduction(count.counter, target());
    endCount(count);
    if (repeats_.back() == 1) printReal(total);
  }

  Snippet declareHere(std::string_view type) {
    const Snippet name = fmt::format("own{}", ++declaredHere_);
    line(join({type, " ", name}));
    return name;
  }

  void swap(std::string_view type, const std::vector<Snippet>& names) {
    const Snippet spare = declareHere(type);
    const Snippet first = random_.pick(names);
    const Snippet second = random_.pick(names);
    assign(spare, first);
    assign(first, second);
    assign(second, spare);
  }

  // A variable that starts afresh on each trip, and is dropped at its end.
  void scope() {
    const Count count = beginCount(6);
    const bool isString = random_.percent(stringShare_);
    std::vector<Snippet>& names = isString ? strings_ : reals_;
    const Snippet name = declareHere(isString ? "Stringa" : "Reale");
    names.push_back(name);
    assign(name, spell({name, "+", isString ? piece(1) : real(1)}));
    block(3);
    names.pop_back();
    assign(random_.pick(names), name);
    endCount(count);
  }

  void stringStatement() {
    const Snippet name = random_.pick(strings_);
    switch (random_.below(12)) {
      case 0: return assign(name, random_.percent(70) ? random_.pick(strings_) : character(1));
      case 1: return assign(name, spell({name, "+", character(1)}));
      case 2: return assign(name, spell({name, random_.pick({"-", "/"}), position()}));
      case 3: return swap("Stringa", strings_);
      case 4: return print(piece(2));
      case 5:
        if (repeats_.back() <= 50)
          readHere(random_.pick({name, random_.pick(characters_), random_.pick(reals_)}));
        return;
      case 6:
      case 7: return stringLoop(name);
      case 8: assign(name, spell({name, "+", random_.percent(40) ? name : text(1)})); break;
      case 9: assign(name, spell({piece(1), "+", name})); break;
      default: assign(name, text(3));
    }
    shorten(name);
  }

  // Keeps joins in a loop from doubling a string without end.
  void shorten(const Snippet& name) {
    beginWhile(join({"/ ", name, " 300 != \"\""}));
    assign(name, spell({name, random_.pick({"-", "/"}), "170"}));
    endWhile();
  }

  // Appends, trims and indexes a byte at a time, now and then while another variable shares the bytes.
  void stringLoop(const Snippet& name) {
    const Count count = beginCount(100);
    for (int steps = random_.between(1, 4); steps > 0; --steps) {
      const Snippet other = random_.pick(strings_);
      const Snippet indexed = spell({other, "*", random_.percent(70) ? count.counter : position()});
      switch (random_.below(7)) {
        case 0: assign(name, spell({name, random_.pick({"-", "/"}), "1"})); break;
        case 1: assign(other, name); break;
        case 2: assign(target(), "+ " + targets_.front() + " " + indexed); break;
        case 3: assign(name, spell({name, "+", indexed})); break;
        case 4: assign(other, spell({other, "+", '"' + letters(random_.below(4)) + '"'})); break;
        default: assign(name, spell({name, "+", character(0)}));
      }
    }
    endCount(count);
    if (repeats_.back() > 1) shorten(name);
  }

  std::vector<Snippet> reals_;
  std::vector<Snippet> characters_;
  std::vector<Snippet> strings_;
  Snippet declarations_;
  int declaredHere_ = 0;
  int stringShare_ = 0;       // the percentage of this language's own shapes that work on strings
  std::vector<int> openIfs_;  // for each open choice, the blocks that its end must close
};

}  // namespace

Program generatePseudo(uint64_t seed) { return PseudoGenerator(seed).run(); }

}  // namespace whilec::trial
