// Random While programs: unsigned numbers, and booleans as values of their own.
#include "trial/generate/generator.h"

namespace whilec::trial {
namespace {

class WhileGenerator : public Generator {
 public:
  using Generator::Generator;

 private:
  Text spell(const Operation& operation) override {
    const auto& [left, sign, right] = operation;
    if (sign == "<=") return negated(spell({left, ">", right}));
    if (sign == ">=") return negated(spell({left, "<", right}));
    if (sign == "!=") return negated(spell({left, "==", right}));
    const std::string_view word = sign == "/"    ? "div"
                                  : sign == "%"  ? "mod"
                                  : sign == "==" ? "="
                                  : sign == "&&" ? "and"
                                  : sign == "||" ? "or"
                                                 : sign;
    return join({"(", left, " ", word, " ", right, ")"});
  }
  static Text negated(const Text& condition) { return "(not " + condition + ")"; }

  Text readStatement(const Text& name) override { return "read(" + name + ");"; }
  void assign(const Text& name, const Text& value) override { line(name + " := " + value + ";"); }
  void print(const Text& value) override { line("write(" + value + ");"); }
  void beginIf(const Text& condition) override { open("if " + condition + " then"); }
  void beginElseIf(const Text& condition) override { reopen("elseif " + condition + " then"); }
  void beginElse() override { reopen("else"); }
  void endIf() override { close("endif"); }
  void beginWhile(const Text& condition) override { open("while " + condition + " do"); }
  void endWhile() override { close("done"); }
  Text flagValue(bool value) override { return value ? "true" : "false"; }
  Text isSet(const Text& flag) override { return flag; }

  Program finish() override {
    Text text = "program random\n";
    for (const Text& name : numberNames_) text += "natural " + name + ";\n";
    for (const Text& name : flagNames_) text += "boolean " + name + ";\n";
    return {lang::Language::While, {}, text + "begin\n" + opening_ + body_ + "skip;\nend\n", {}};
  }

  double wrap(double value) const override { return static_cast<uint32_t>(static_cast<int64_t>(value)); }

  void beginOwn() override {
    for (const Text& flag : flags_) {
      if (random_.percent(60)) readAtStart(flag, random_.pick({"igaz", "hamis", "true", "false"}));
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
      case 0: line("skip;"); break;
      case 1: print(condition()); break;
      case 2: assign(first, negated(second)); break;
      default:
        const Text spare = localFlag("kept");
        assign(spare, first);
        assign(first, second);
        assign(second, spare);
    }
  }
};

}  // namespace

Program generateWhile(uint64_t seed) { return WhileGenerator(seed).run(); }

}  // namespace whilec::trial
