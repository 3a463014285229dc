// Random While programs that also use the extensions which their dialect has.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "trial/generate/while.h"

namespace whilec::trial {
namespace {

using lang::whilelang::Extensions;
using lang::whilelang::kDialects;
using lang::whilelang::kExtensions;

class ExtendedGenerator : public WhileGenerator {
 public:
  using WhileGenerator::WhileGenerator;

 private:
  struct Array {
    Snippet name;
    int size = 0;
  };
  struct OpenLoop {
    Extension kind;  // For stands for a plain `while`
    Snippet condition;
    Snippet label;
  };

  bool has(Extension extension) const { return dialect_.has(extension); }
  Extension anyExtension() {
    for (;;) {
      const Extension chosen = kExtensions[random_.below(kExtensions.size())].extension;
      if (has(chosen)) return chosen;
    }
  }

  // Declarations.

  void declare(const Snippet& declaration) { ownDeclarations_ += ended(declaration) + '\n'; }

  // With its first value in the declaration if it can have one, and else at the start.
  void declareWith(std::string_view type, const Snippet& name, const Snippet& value) {
    const bool isInitialised = has(Extension::Initialiser) && random_.percent(60);
    declare(join({type, " ", name, isInitialised ? " = " + value : ""}));
    if (!isInitialised) assign(name, value);
  }

  void beginOwn() override {
    WhileGenerator::beginOwn();
    const Snippet number(dialect_.numberType);
    Snippet earlier = constant();
    for (int count = has(Extension::Const) || has(Extension::Initialiser) ? random_.between(1, 3) : 0;
         count > 0; --count) {
      const Snippet name = freshName("c");
      const Snippet value = spell({earlier, random_.pick({"+", "-", "*"}), constant()});
      declareWith(has(Extension::Const) && random_.percent(70) ? "const " + number : number, name, value);
      invariants_.push_back(earlier = name);
    }
    for (int count = has(Extension::String) ? 2 : 0; count > 0; --count) {
      const Snippet value = text(0);
      declareWith("string", strings_.emplace_back(freshName("s")), value);
    }
    for (int count = has(Extension::Time) ? 2 : 0; count > 0; --count) {
      const Snippet value = time();
      declareWith("time", times_.emplace_back(freshName("w")), value);
    }
    for (int count = has(Extension::Array) ? random_.between(1, 3) : 0; count > 0; --count) {
      const Array array{freshName("row"), random_.pick({1, 2, 7, 16, 17, 33, 64, 100, 100, 257})};
      declare(fmt::format("{} array {}[{}]", number, array.name, array.size));
      if (isPortable_ || random_.percent(70))
        sweep(0, array.size - 1,
              [&](const Snippet& counter) { assign(at(array, counter), term(counter, 2)); });
      arrays_.push_back(array);
    }
    for (int count = random_.below(3); count > 0; --count) ownStatement();
  }

  void endOwn() override {
    for (const Snippet& name : strings_) print("length(" + name + ")");
    for (const Snippet& name : times_)
      print(spell({"hour(" + name + ") * 100", "+", "minute(" + name + ")"}));
    for (const Snippet& name : stepped_) print(name);
    for (const Array& array : arrays_) {
      const Snippet digest = local("t");
      assign(digest, "0");
      sweep(0, array.size - 1, [&](const Snippet& counter) {
        assign(digest, spell({digest + " * 31", "+", at(array, counter)}));
      });
      print(digest);
    }
  }

  // Expressions.

  Snippet ownNumber(int depth) override {
    switch (const Extension extension = anyExtension()) {
      case Extension::Ternary: return choose({condition(), number(depth), number(depth)});
      case Extension::Increment: return join({stepped(), random_.pick({"++", "--"})});
      case Extension::Power: return spell({number(depth), "**", exponent(depth)});
      case Extension::ShiftLeft:
      case Extension::ShiftRight: return shift(extension == Extension::ShiftLeft ? "<<" : ">>", depth);
      case Extension::Array: return arrays_.empty() ? operand() : element(depth);
      case Extension::String: return "length(" + text(depth) + ")";
      case Extension::Time: return join({random_.pick({"hour(", "minute("}), time(), ")"});
      default: return WhileGenerator::ownNumber(depth);
    }
  }

  Snippet ownComparison() override {
    if (random_.percent(50)) return spell({ownNumber(1), relation(), operand()});
    return has(Extension::Ternary) && random_.percent(20) ? choose({comparison(), comparison(), comparison()})
                                                          : WhileGenerator::ownComparison();
  }

  // The form `open` needs no brackets round a second choice.
  Snippet choose(const std::array<Snippet, 3>& parts) {
    const bool isOpen = dialect_.extensions.form(Extension::Ternary) == "open";
    const Snippet rest =
        isOpen && random_.percent(30) ? join({comparison(), " ? ", parts[1], " : ", parts[2]}) : parts[2];
    return join({"(", parts[0], " ? ", parts[1], " : ", rest, ")"});
  }

  // A portable program uses such a variable nowhere else.
  Snippet stepped() {
    if (!isPortable_) return target();
    numberNames_.insert(stepped_.emplace_back(freshName("n")));
    return stepped_.back();
  }

  // A compiler may multiply that many times.
  Snippet exponent(int depth) {
    if (random_.percent(50)) return literal(random_.below(12));
    return isPortable_ ? spell({number(depth), "%", "40"}) : number(depth);
  }

  Snippet shift(std::string_view sign, int depth) {
    const Snippet bits = number(depth);
    const Snippet count = random_.percent(50) ? literal(random_.below(isPortable_ ? 32 : 40))
                          : isPortable_ || random_.percent(60)
                              ? spell({number(depth), "%", isPortable_ ? "32" : "35"})
                              : number(depth);
    return isPortable_ ? join({"((", bits, ") ", sign, " (", count, "))"}) : spell({bits, sign, count});
  }

  static Snippet at(const Array& array, const Snippet& position) {
    return join({array.name, "[", position, "]"});
  }

  Snippet element(int depth) {
    const Array array = random_.pick(arrays_);
    const int size = array.size + (takesRisk() ? 1 : 0);
    return at(array,
              random_.percent(30) ? given(random_.below(size)) : spell({number(depth), "%", literal(size)}));
  }

  Snippet text(int depth) {
    if (depth > 0 && random_.percent(60))
      return random_.percent(50) ? spell({text(depth - 1), "+", text(depth - 1)})
                                 : spell({text(depth - 1), "*", number(depth - 1)});
    if (!strings_.empty() && random_.percent(50)) return random_.pick(strings_);
    return random_.pick({R"("")", R"("a")", R"("apple pie")", R"("x := 1; # end")", R"text("(\n")text"});
  }

  Snippet time() {
    if (!times_.empty() && random_.percent(50)) return random_.pick(times_);
    const int minutes = random_.percent(20) ? random_.pick({0, 59, 60, 1439}) : random_.below(1440);
    return fmt::format("{:02}:{:02}", minutes / 60, minutes % 60);
  }

  // Statements.

  void ownStatement() override {
    switch (anyExtension()) {
      case Extension::For: return forLoop();
      case Extension::Repeat: return countedLoop();
      case Extension::Goto: return isPortable_ ? countedLoop() : tangle();
      case Extension::Array: return random_.percent(60) ? arrayLoop() : elementChange();
      case Extension::String: {
        const Snippet name = random_.pick(strings_);
        return assign(name, text(2));
      }
      case Extension::Time: {
        const Snippet name = random_.pick(times_);
        return assign(name, has(Extension::Ternary) ? choose({condition(), time(), time()}) : time());
      }
      default: return random_.percent(80) ? print(ownNumber(2)) : WhileGenerator::ownStatement();
    }
  }

  // Any loop may be spelt with `repeat` or `goto`.
  void beginWhile(const Snippet& condition) override {
    const Extension kind = random_.pick({Extension::For, Extension::Repeat, Extension::Goto});
    loops_.push_back({has(kind) ? kind : Extension::For, condition, freshName("again")});
    if (loops_.back().kind == Extension::For) return WhileGenerator::beginWhile(condition);
    if (kind == Extension::Goto) line(loops_.back().label + ':');
    open("if " + condition + " then");
    if (kind == Extension::Repeat) line("repeat");
  }

  void endWhile() override {
    const OpenLoop loop = loops_.back();
    loops_.pop_back();
    if (loop.kind == Extension::For) return WhileGenerator::endWhile();
    if (loop.kind == Extension::Goto) jump(loop.label, "true");
    const std::string_view form = dialect_.extensions.form(Extension::Repeat);
    if (loop.kind == Extension::Repeat)
      line(join({"until ", negated(loop.condition),
                 form.empty()     ? ""
                 : form == "done" ? " done"
                                  : ended(" done")}));
    close("endif");
  }

  void jump(const Snippet& label, const Snippet& condition) {
    if (dialect_.extensions.form(Extension::Goto) == "if")
      return line(ended(join({"goto ", label, " if ", condition})));
    if (condition == "true") return line(ended("goto " + label));
    beginIf(condition);
    line(ended("goto " + label));
    endIf();
  }

  // A loop with a second way in and a second way out, and a jump into an arm.
  void tangle() {
    const Snippet trips = local("trips");
    const std::array labels{freshName("top"), freshName("middle"), freshName("out")};
    const int most = tripLimit(6);
    assign(trips, "0");
    jump(labels[1], condition());
    line(labels[0] + ':');
    repeats_.push_back(repeats_.back() * (most + 1));
    beginIf(condition());
    smallArm();
    line(labels[1] + ':');
    block(2);
    endIf();
    if (random_.percent(50)) jump(labels[2], condition());
    repeats_.pop_back();
    assign(trips, trips + " + 1");
    jump(labels[0], spell({trips, "<", literal(most)}));
    line(labels[2] + ':');
  }

  // Counts from `first` through `last`, by `for` if there is one.
  void sweep(int first, int last, const auto& body) {
    const Snippet counter = local("i");
    const bool usesFor = has(Extension::For);
    const bool isExclusive = !usesFor || dialect_.extensions.form(Extension::For) == "exclusive";
    const Snippet start = given(first);
    const Snippet bound = given(last + (isExclusive ? 1 : 0));
    if (!usesFor) assign(counter, start);
    open(usesFor ? join({"for ", counter, " := ", start, " to ", bound, " do"})
                 : join({"while ", counter, " < ", bound, " do"}));
    repeats_.push_back(repeats_.back() * std::max(last - first + 1, 1));
    counters_.push_back(counter);
    body(counter);
    counters_.pop_back();
    repeats_.pop_back();
    if (!usesFor) assign(counter, counter + " + 1");
    close("done");
    if (usesFor && !isPortable_ && random_.percent(20)) print(counter);
  }

  void forLoop() {
    const int first = random_.pick({0, 1, 1, 5, INT32_MAX - 200});
    sweep(first, std::max(first + random_.between(-1, tripLimit(20) - 1), 0), [&](const Snippet& counter) {
      block(3);
      if (!isPortable_ && random_.percent(10)) assign(counter, counter + " + 1");
    });
  }

  void elementChange() {
    const Snippet place = element(1);
    if (repeats_.back() <= 50 && random_.percent(20)) return readHere(place);
    assign(place, random_.percent(40) ? spell({place, "+", operand()}) : number(2));
  }

  // Up to the very end of the arrays, which may be one and the same, and at times one place further.
  void arrayLoop() {
    const Array to = random_.pick(arrays_);
    const Array from = random_.pick(arrays_);
    const int size = std::min(to.size, from.size);
    const int reach = std::min(random_.pick({0, 0, 1, 1, 3, 9, 20}), (size - 1) / 2);
    const int last = size - 1 - reach + (takesRisk() ? 1 : 0);
    if (repeats_.back() * size > 20'000) return elementChange();
    sweep(reach, last, [&](const Snippet& counter) {
      const auto near = [&](const Array& array) {
        const int distance = random_.pick({0, reach, random_.below(reach + 1)});
        if (random_.percent(10)) return at(array, spell({literal(size - 1), "-", counter}));
        return at(array,
                  distance == 0 ? counter : spell({counter, random_.pick({"+", "-"}), literal(distance)}));
      };
      do {
        const bool isGuarded = random_.percent(30);
        if (isGuarded) beginIf(spell({near(from), relation(), random_.percent(50) ? near(to) : operand()}));
        const Snippet total = target();
        const Snippet place = random_.percent(35)   ? total
                              : random_.percent(85) ? near(to)
                                                    : at(to, spell({near(from), "%", literal(to.size)}));
        const Snippet other = random_.percent(50) ? place : random_.percent(50) ? near(to) : term(counter, 1);
        assign(place, spell({other, random_.pick({"+", "+", "-", "*"}), near(from)}));
        if (isGuarded) endIf();
      } while (random_.percent(30));
    });
  }

  std::vector<Array> arrays_;
  std::vector<Snippet> strings_;
  std::vector<Snippet> times_;
  std::vector<Snippet> stepped_;
  std::vector<OpenLoop> loops_;
};

}  // namespace

const Dialect& dialectFor(uint64_t seed) {
  const Dialect& plain = kDialects[seed / kNestSeedStep % kDialects.size()];
  if (!hasExtensions(seed)) return plain;
  Random random(~seed);
  Extensions extensions;
  for (const int chance = random.pick({10, 30, 100}); extensions.empty();) {
    for (const auto& info : kExtensions) {
      if (random.percent(chance))
        extensions.add(info.extension, random.pick({std::string_view(), info.forms[0], info.forms[1]}));
    }
  }
  return *withExtensions(plain, extensions);
}

Program generateWhile(uint64_t seed, const Dialect& dialect, Style style) {
  if (dialect.extensions.empty()) return WhileGenerator(seed, dialect, style).run();
  return ExtendedGenerator(seed, dialect, style).run();
}

}  // namespace whilec::trial
