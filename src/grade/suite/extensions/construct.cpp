#include "grade/suite/extensions/construct.h"

#include <array>

namespace whilec::grade {
namespace {

// The language without extensions.
ConstructSketches plainConstruct(const Dialect& dialect) {
  ConstructSketches plain{
      .things = {.numbers = {"2", "c", "(b - 1)", "(b * c)", "(13 div 5)", "(a mod 4)"},
                 .booleans = {"true", "false", "p", "q", "(b < a)", "(a = b)", "(not q)", "(p and q)",
                              "(q or p)"},
                 .statements = {"write(1);", "write(q);", "x := a + b * c; write(x);", "read(y); write(y);",
                                "write(1); write(2); write(3);", "if p then write(1); endif",
                                "if q then write(1); else write(2); endif",
                                "k := 0; while k < 3 do write(k); k := k + 1; done",
                                repeated("write(a * b + c);", 12)}},
      .places = {
          .numbers = {"write(@);", "x := @; write(x);", "write((@));", "write(@ + 1000);", "write(1000 - @);",
                      "write(@ * 3);", "write(100 + 3 * @);", "write(@ - (1 - @));", "write(@ = 2);",
                      "write(5 < @);", "if @ > 4 then write(1); else write(2); endif",
                      "z := 0; while z < 3 * @ do z := z + 8; done write(z);"},
          .booleans = {"write(@);", "s := @; write(s);", "write(not @);", "write(@ and true);",
                       "write(false or @);", "if @ then write(1); else write(2); endif",
                       "t := true; while @ and t do write(1); t := false; done write(2);"},
          .statements = blocks(dialect, "z")}};
  addAll(plain.places.statements,
         {"@", "write(8); @ write(9);", "if q then @ endif write(9);", "while q do @ done write(9);"});
  return plain;
}

ConstructSketches constructOf(Extension extension, const Suite& suite) {
  const std::string_view form = suite.dialect().extensions.form(extension);
  switch (extension) {
    case Extension::Ternary: return ternaryConstruct();
    case Extension::For: return forConstruct();
    case Extension::Repeat: return repeatConstruct(form);
    case Extension::Increment: return incrementConstruct();
    case Extension::Power: return powerConstruct();
    case Extension::ShiftLeft: return shiftConstruct("<<");
    case Extension::ShiftRight: return shiftConstruct(">>");
    case Extension::Goto: return gotoConstruct(form);
    case Extension::Const: return constConstruct();
    case Extension::Initialiser: return initialiserConstruct();
    case Extension::Array: return arrayConstruct();
    case Extension::String: return stringConstruct();
    case Extension::Time: return timeConstruct(suite.stage());
  }
  return {};
}

class ExtensionWriter {
 public:
  explicit ExtensionWriter(Suite& suite) : suite_(suite) {}

  void addAlone(Extension extension, const ConstructSketches& construct) {
    suite_.begin(extension, Packing::Alone, true);
    for (const std::string& sketch : construct.forms) add(sketch);
    suite_.begin(extension, Packing::Packed);
    for (const std::string& sketch : construct.programs) add(sketch);
    for (const std::string& rule : construct.declarationRules) spoil("@ |", rule);
    for (const std::string& rule : construct.statementRules) spoil("@", rule);
    addKeywords(extension);

    suite_.begin(extension, Packing::OnlyPacked);
    addMisplaced(construct);
    if (suite_.stage() != CompilerStage::Code) return;
    for (const std::string& sketch : construct.runs) add(sketch);
  }

  void addInside(const Sketches& places, const Sketches& things) {
    for (const auto kind : {&Sketches::numbers, &Sketches::booleans, &Sketches::statements}) {
      for (const std::string& place : places.*kind) {
        for (const std::string& thing : things.*kind) add(place, thing);
      }
    }
  }

 private:
  struct SketchParts {
    std::string declarations;
    std::string before;
    std::string text;
  };

  SketchParts partsOf(std::string_view sketch) {
    std::array<std::string, 3> parts;
    size_t last = 0;
    bool isInString = false;
    const std::string number = std::to_string(++sketches_);
    for (const char character : sketch) {
      isInString ^= character == '"';
      if (character == '|' && !isInString) {
        ++last;
      } else {
        parts.at(last) += character == '$' && !isInString ? number : std::string(1, character);
      }
    }
    return {last > 0 ? parts[0] : "", last > 1 ? parts[1] : "", parts[last]};
  }

  void add(std::string_view place, std::string_view thing = "@") {
    const SketchParts outer = partsOf(place);
    const SketchParts inner = partsOf(thing);
    suite_.add(suite_.around(joined({inner.before, outer.before, filled(outer.text, inner.text)}),
                             inner.declarations + filled(outer.declarations, inner.text)));
  }

  void spoil(std::string_view place, std::string_view sketch) {
    const SketchParts rule = partsOf(sketch);
    const SketchParts frame = partsOf(place);
    addSpoiled(suite_,
               suite_.around(joined({rule.before, frame.text, "write(a);"}),
                             rule.declarations + frame.declarations, rule.text),
               rule.text);
  }

  // A name may begin or end as a keyword does.
  void addKeywords(Extension extension) {
    for (std::string_view token : lang::whilelang::describe(extension).tokens) {
      if (token.empty()) continue;
      const std::string word(token);
      suite_.add(word + '\n');
      if (!trial::isName(token, lang::whilelang::kDialects.front())) continue;
      const std::string capital = static_cast<char>(word[0] - 'a' + 'A') + word.substr(1);
      for (const std::string& name : {word + "x", word + "1", "x" + word, capital})
        add(filled("natural @; | @ := 1; write(@);", name));
    }
  }

  // Each of its places with a thing of the wrong type, and each of its things where another type belongs.
  void addMisplaced(const ConstructSketches& construct) {
    addInside(construct.places, {.numbers = {"true", "p", "(a < b)", "missing"},
                                 .booleans = {"1", "a", "missing"},
                                 .statements = {"", "x := true;", "write(1); missing := 1;", "natural n;"}});
    addInside({.numbers = {"s := @;", "if @ then write(1); endif", "write(not @);", "write(@ = true);", "@;"},
               .booleans = {"x := @;", "write(@ + 1);"}},
              construct.things);
  }

  Suite& suite_;
  size_t sketches_ = 0;
};

}  // namespace

void addExtensionCases(Suite& suite) {
  std::vector<std::pair<Extension, ConstructSketches>> chosen;
  for (const auto& info : lang::whilelang::kExtensions) {
    if (suite.dialect().has(info.extension))
      chosen.emplace_back(info.extension, constructOf(info.extension, suite));
  }
  const ConstructSketches plain = plainConstruct(suite.dialect());
  ExtensionWriter writer(suite);
  for (const auto& [extension, construct] : chosen) {
    if (!suite.begin(extension, Packing::Packed)) continue;
    writer.addAlone(extension, construct);
    suite.begin(extension, Packing::OnlyPacked);
    writer.addInside(construct.places, plain.things);
    writer.addInside(plain.places, construct.things);
    for (const auto& [other, surroundings] : chosen) writer.addInside(surroundings.places, construct.things);
  }
}

}  // namespace whilec::grade
