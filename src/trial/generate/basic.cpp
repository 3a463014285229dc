// Random BASIC-lite programs: doubles that are mostly whole numbers, and any control flow.
//
// Until finish() numbers the lines, a line ":7" defines label 7 and "@7" refers to it.
#include <fmt/format.h>

#include <cmath>

#include "trial/generate/generator.h"

namespace whilec::trial {
namespace {

constexpr int kLineStep = 10;

class BasicGenerator : public Generator {
 public:
  explicit BasicGenerator(uint64_t seed) : Generator(seed) {
    meaning_ = random_.percent(30) ? lang::BasicIf::Else : lang::BasicIf::Skip;
    wildness_ = random_.pick({0, 0, 2, 8, 30});
    taming_ = random_.pick({100, 90, 60, 0});
    computesJumps_ = random_.percent(25);
  }

 private:
  using LineLabel = int;
  // An open `if` goes from its test to the next arm or the end; a loop goes back to its top or to the end.
  struct OpenConstruct {
    LineLabel next;
    LineLabel end;
    Snippet testAtEnd;  // of a loop that is entered at its bottom
  };

  LineLabel newLabel() { return labelCount_++; }
  static Snippet address(LineLabel label) { return fmt::format("@{}", label); }
  void place(LineLabel label) { body_ += fmt::format(":{}\n", label); }
  void jump(LineLabel label) { line("goto " + address(label)); }

  // With a jump as its first arm, `if` means the same both ways.
  void jumpIf(const Snippet& condition, LineLabel label) {
    line("if " + condition);
    jump(label);
  }

  void jumpUnless(const Snippet& condition, LineLabel label) {
    if (random_.percent(60))
      return jumpIf(random_.percent(70) ? "!" + condition : condition + " == 0", label);
    const LineLabel onward = newLabel();
    jumpIf(condition, onward);
    jump(label);
    place(onward);
  }

  lang::Language language() const override { return lang::Language::Basic; }

  Snippet spell(const InfixText& operation) override {
    const auto& [left, sign, right] = operation;
    const bool keepsWhole = sign == "/" && !random_.percent(3 * wildness_ + 5);
    const Snippet first = keepsWhole ? spell({left, "-", spell({left, "%", right})}) : left;
    return join({"(", first, " ", sign, " ", right, ")"});
  }

  Snippet readStatement(const Snippet& name) override { return "read " + name; }
  void assign(const Snippet& name, const Snippet& value) override { line("let " + name + " = " + value); }

  // Fifteen digits hide the last bits, so a remainder shows them.
  void print(const Snippet& value) override {
    line("print " + value);
    if (random_.percent(40)) {
      line("print \" \"");
      line(join({"print ", value, random_.percent(wildness_) ? " * 4503599627370496" : "", " % 9973"}));
    }
    line("print \"\\n\"");
  }

  void beginIf(const Snippet& condition) override {
    constructs_.push_back({newLabel(), newLabel(), {}});
    jumpUnless(condition, constructs_.back().next);
    ++depth_;
  }

  void beginElse() override {
    jump(constructs_.back().end);
    place(constructs_.back().next);
    constructs_.back().next = newLabel();
  }

  void beginElseIf(const Snippet& condition) override {
    beginElse();
    jumpUnless(condition, constructs_.back().next);
  }

  void endIf() override {
    place(constructs_.back().next);
    endConstruct();
  }

  void beginWhile(const Snippet& condition) override {
    const OpenConstruct loop{newLabel(), newLabel(), random_.percent(50) ? condition : ""};
    if (loop.testAtEnd.empty()) place(loop.next);
    jumpUnless(condition, loop.end);
    if (!loop.testAtEnd.empty()) place(loop.next);
    constructs_.push_back(loop);
    ++depth_;
  }

  void endWhile() override {
    const OpenConstruct& loop = constructs_.back();
    if (loop.testAtEnd.empty()) {
      jump(loop.next);
    } else {
      jumpIf(loop.testAtEnd, loop.next);
    }
    endConstruct();
  }

  bool breakIf(const Snippet& condition) override {
    jumpIf(condition, constructs_.back().end);
    return true;
  }

  void endConstruct() {
    place(constructs_.back().end);
    constructs_.pop_back();
    --depth_;
  }

  Program finish() override {
    // A register exists only if some line assigns it.
    for (const Snippet& name : numberNames_) assign(name, "0");
    for (const Snippet& name : flagNames_) assign(name, "0");
    if (!targets_.empty() && random_.percent(20)) line("if " + comparison());

    std::vector<int> lineOfLabel(labelCount_);
    const Snippet whole = opening_ + body_;
    Snippet numbered;
    int number = kLineStep;
    for (size_t start = 0, end = 0; (end = whole.find('\n', start) + 1) != 0; start = end) {
      if (whole[start] == ':') {
        lineOfLabel[std::atoi(&whole[start + 1])] = number;
      } else {
        numbered += fmt::format("{} {}", number, whole.substr(start, end - start));
        number += kLineStep;
      }
    }

    Snippet text;
    for (const char* cursor = numbered.c_str(); *cursor != 0;) {
      if (*cursor == '@') {
        char* end = nullptr;
        text += std::to_string(lineOfLabel[std::strtol(cursor + 1, &end, 10)]);
        cursor = end;
      } else {
        text += *cursor++;
      }
    }
    return {.language = lang::Language::Basic, .basicIf = meaning_, .text = text};
  }

  double wrap(double value) const override { return value; }

  double edgeValue() override {
    if (!random_.percent(wildness_)) return Generator::edgeValue();
    const double sign = random_.percent(30) ? -1 : 1;
    switch (random_.below(5)) {
      case 0: return sign * random_.pick({0.5, 0.1, 1.5, 0.999, 2.25, 1e-9, 2147483647.5});
      case 1: return sign * random_.below(10000) / 16;
      case 2: return sign * (0x1p53 + random_.between(-40, 4));
      case 3: return sign * static_cast<double>(random_.bits(random_.between(33, 64)));
      default:
        return sign * random_.pick({0x1p52, 0x1p62, 0x1p63 - 1024, 0x1p63, 0x1p64, 94906267., 1e15, 1e40});
    }
  }

  double stepValue() override {
    return random_.percent(wildness_) ? random_.pick({0.5, 0.1, 1.25, 0x1p31, 0x1p50})
                                      : Generator::stepValue();
  }

  Snippet canDivideBy(const Snippet& divisor) override {
    if (wildness_ == 0 && risky_) return Generator::canDivideBy(divisor);
    if (random_.percent(50)) return spell({divisor, ">=", "1"});
    return spell({spell({divisor, ">=", "1"}), "||", spell({divisor, "<=", "-1"})});
  }

  Snippet tamed(const Snippet& value) override {
    if (!random_.percent(taming_)) return value;
    return spell({value, "%", literal(random_.pick({1000., 65536., 1000003., 2147483647., 0x1p32, 1e12}))});
  }

  Snippet ownNumber(int depth) override {
    if (random_.percent(wildness_)) {  // Infinity, and from it NaN.
      const Snippet infinite = spell({given(1e160), "*", given(1e160)});
      return spell({infinite, random_.pick({"*", "-", "%"}), given(random_.pick({1, -1, 2}))});
    }
    switch (random_.below(5)) {
      case 0: return join({"(", random_.pick({"-", "-", "+", "!"}), number(depth), ")"});
      case 1: return spell({number(depth), random_.pick({"&&", "||"}), number(depth)});
      default: return spell({number(depth), relation(), operand()});
    }
  }

  Snippet ownComparison() override {
    switch (random_.below(4)) {
      case 0: return "(" + number(1) + ")";
      case 1: return "(!" + condition() + ")";
      case 2: return condition();
      default: const Snippet same = target(); return spell({same, relation(), same});
    }
  }

  void ownStatement() override {
    switch (random_.below(computesJumps_ ? 9 : 6)) {
      case 0: return line(join({"let ", target(), " = ", target(), " = ", tamed(number(2))}));
      case 1: return growth();
      case 2:
      case 3: return bareIf();
      case 4:
      case 5: return tangle();
      case 6: return subroutine();
      default: return jumpTable();
    }
  }

  // One instruction.
  void arm() {
    if (random_.percent(20))
      return line(random_.percent(50) ? "print \"\\t\\\"é\\\\\"" : "print " + operand());
    assignment();
  }

  void bareIf() {
    const LineLabel firstArm = newLabel();
    const LineLabel secondArm = newLabel();
    if (random_.percent(15)) {
      const LineLabel arm = random_.pick({firstArm, secondArm});
      jumpIf(comparison(), arm);
    }
    line("if " + condition());
    while (meaning_ == lang::BasicIf::Skip && random_.percent(20)) line("if " + condition());
    place(firstArm);
    arm();
    place(secondArm);
    if (random_.percent(20)) return bareIf();
    arm();
  }

  // A whole number outgrows each kind of integer, trip by trip.
  void growth() {
    const Snippet value = local("n");
    assign(value, given(random_.pick({1., -1., 3., 0x1p31 - 9, 0x1p53 - 9, -0x1p53 + 9, 0x1p62})));
    const Count count = beginCount(70);
    const Snippet grown = spell({value, "*", literal(random_.pick({1, 2, 3, -2, 10, 65537}))});
    assign(value, spell({random_.percent(15) ? spell({value, "*", value}) : grown, "+", operand()}));
    const Snippet total = target();
    assign(total, spell({total, "+", spell({value, "%", divisor(0)})}));
    endCount(count);
    print(value);
  }

  // Parts that jump into each other while fuel lasts: loops with several entries, and lines that never run.
  void tangle() {
    const Snippet fuel = local("fuel");
    const int trips = tripLimit(12);
    std::vector<LineLabel> parts(random_.between(2, 5));
    for (LineLabel& part : parts) part = newLabel();
    const LineLabel end = newLabel();
    const auto mayJumpToAPart = [&] {
      const LineLabel part = random_.pick(parts);
      jumpIf(condition(), part);
    };

    assign(fuel, given(trips));
    mayJumpToAPart();
    ++depth_;
    repeats_.push_back(repeats_.back() * trips);
    counters_.push_back(fuel);
    for (LineLabel part : parts) {
      place(part);
      block(2);
      assign(fuel, spell({fuel, "-", "1"}));
      jumpIf(spell({fuel, "<=", "0"}), end);
      if (random_.percent(75)) mayJumpToAPart();
      if (random_.percent(35)) jump(random_.pick(parts));
    }
    counters_.pop_back();
    repeats_.pop_back();
    --depth_;
    place(end);
  }

  void jumpTable() {
    const LineLabel table = newLabel();
    const LineLabel end = newLabel();
    const LineLabel cases[] = {newLabel(), newLabel(), newLabel()};
    const Snippet index = takesRisk() ? spell({operand(), "%", "3"}) + " / 7"
                                      : spell({"!" + comparison(), "+", "!" + comparison()});
    line(fmt::format("goto {} + {} * {}", address(table), kLineStep, index));
    place(table);
    for (LineLabel label : cases) jump(label);
    ++depth_;
    for (LineLabel label : cases) {
      place(label);
      block(2);
      if (random_.percent(70)) jump(end);
    }
    --depth_;
    place(end);
  }

  // A register holds the line to come back to.
  void subroutine() {
    const Snippet back = local("back");
    const LineLabel start = newLabel();
    const LineLabel end = newLabel();
    for (int call = 0; call < 2; ++call) {
      const LineLabel after = newLabel();
      assign(back, address(after));
      jump(start);
      place(after);
      assignment();
    }
    jump(end);
    place(start);
    ++depth_;
    repeats_.push_back(repeats_.back() * 2);
    block(2);
    repeats_.pop_back();
    line("goto " + back);
    --depth_;
    place(end);
  }

  lang::BasicIf meaning_;
  int wildness_;  // the percentage of values that are huge or have a fraction
  int taming_;    // the percentage of stored values that are cut down by `%`
  bool computesJumps_;
  LineLabel labelCount_ = 0;
  std::vector<OpenConstruct> constructs_;
};

}  // namespace

Program generateBasic(uint64_t seed) { return BasicGenerator(seed).run(); }

}  // namespace whilec::trial
