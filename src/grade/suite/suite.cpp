#include "grade/suite/suite.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "support/files.h"

namespace whilec::grade {
namespace {

constexpr Message<2> kEmptyTopic = defineMessage(
    "empty-topic", "there are no programs of the topic {topic} with these options; the topics are: {topics}");
constexpr Message<1> kExtensionIsOff = defineMessage("empty-topic", "the topic '{name}' needs --with {name}");

struct StockVariable {
  std::string_view name;
  std::string_view declaration;
  std::string_view setting{};
};

constexpr StockVariable kStockVariables[]{
    {"a", "natural a;", "a := 7;"},
    {"b", "natural b;", "b := 3;"},
    {"c", "natural c;", "c := 2;"},
    {"x", "natural x;"},
    {"y", "natural y;"},
    {"z", "natural z;"},
    {"i", "natural i;"},
    {"j", "natural j;"},
    {"k", "natural k;"},
    {"p", "boolean p;", "p := true;"},
    {"q", "boolean q;", "q := false;"},
    {"s", "boolean s;"},
    {"t", "boolean t;"},
    {"row", "natural array row[3];", "row[0] := 11; row[1] := 22; row[2] := 33;"},
    {"wide", "natural array wide[300];"},
    {"line", "string line;", "line := \"while\";"},
    {"tail", "string tail;"},
    {"noon", "time noon;", "noon := 12:34;"},
    {"late", "time late;"},
};

// These are written without the extensions. A near miss that hits one, such as '**' for '*', is left to that
// extension's topic.
std::vector<Case> plainCases(Options options) {
  const Dialect* extended = options.dialect;
  options.dialect = lang::whilelang::withExtensions(*extended, {});
  Suite suite(options);
  addLexicalCases(suite);
  if (options.stage != CompilerStage::Lex) {
    addSyntaxCases(suite);
    addSemanticCases(suite);
  }
  if (options.stage == CompilerStage::Code) addRunningCases(suite);
  std::vector<Case> cases = suite.take();
  for (Case& one : cases) one.program.dialect = extended;
  std::erase_if(
      cases, [](const Case& one) { return one.verdict.fault != Fault::None && usesExtension(one.program); });
  return cases;
}

std::vector<Case> chosenCases(const Options& options) {
  std::vector<Case> given = readGivenCases(options);
  std::vector<Case> cases = plainCases(options);
  Suite suite(options);
  addExtensionCases(suite);
  addRandomCases(suite, options.seed, options.count.value_or(usualCount(options.stage)));
  std::ranges::move(suite.take(), std::back_inserter(cases));
  std::ranges::move(given, std::back_inserter(cases));
  return cases;
}

Texts topicsOffered(Options options) {
  options.only.clear();
  options.count = std::min(options.count.value_or(1), 1U);
  Texts names;
  for (const Case& one : chosenCases(options)) {
    const std::string name = optionNameOf(one.topic);
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  }
  return names;
}

}  // namespace

std::vector<Case> makeSuite(const Options& options) {
  for (const auto& info : lang::whilelang::kExtensions) {
    if (!options.dialect->has(info.extension) && std::ranges::count(options.only, info.name) != 0)
      throw Failure(kExtensionIsOff(info.name));
  }
  std::vector<Case> cases = chosenCases(options);
  for (const std::string& name : options.only) {
    if (std::ranges::none_of(cases,
                             [&](const Case& one) { return isNameOf(one.topic, name, options.locale); }))
      throw Failure(kEmptyTopic(quote(name), fmt::format("{}", fmt::join(topicsOffered(options), ", "))));
  }
  return cases;
}

bool Suite::begin(Wording topic, Packing packing) {
  topic_ = topic;
  packing_ = packing;
  extension_.reset();
  showsForm_ = false;
  isWanted_ = isChosen(topic, options_);
  return isWanted_;
}

bool Suite::begin(Extension extension, Packing packing, bool showsForm) {
  begin({"", lang::whilelang::describe(extension).name}, packing);
  extension_ = extension;
  showsForm_ = showsForm;
  return isWanted_;
}

std::string Suite::spell(std::string_view sketch) const {
  Dialect sketchy = lang::whilelang::kDialects.front();
  sketchy.hasOrEqual = dialect().hasOrEqual;
  sketchy.extensions = dialect().extensions;
  std::string text;
  for (std::string_view piece : trial::splitPieces(sketch, sketchy)) {
    text += piece == "natural"                      ? dialect().numberType
            : piece == "div"                        ? dialect().divide
            : piece == "mod"                        ? dialect().remainder
            : piece == ";"                          ? dialect().terminator()
            : piece == "skip" && !dialect().hasSkip ? "write ( 0 )"
                                                    : piece;
    text += ' ';
  }
  return text;
}

std::string Suite::around(std::string_view statements, std::string_view declarations,
                          std::string_view alsoUsed) const {
  const std::string uses = fmt::format("{} {}", statements, alsoUsed);
  const trial::Pieces pieces = trial::splitPieces(uses, dialect());
  std::string head = fmt::format("program test {} ", declarations);
  std::string settings;
  for (const auto& [name, declaration, setting] : kStockVariables) {
    if (std::ranges::find(pieces, name) == pieces.end()) continue;
    head += declaration;
    settings += setting;
  }
  return trial::layOut(spell(fmt::format("{} begin {} {} end", head, settings, statements)), dialect());
}

// A variable whose name is reserved gets another, so that its program is not lost.
std::string Suite::withFreeNames(const std::string& text) const {
  std::string renamed;
  size_t copied = 0;
  for (std::string_view piece : trial::splitPieces(text, dialect())) {
    if (!isReservedName(piece, dialect(), options_.reserved)) continue;
    const size_t end = piece.data() + piece.size() - text.data();
    renamed += text.substr(copied, end - copied) + "0x";
    copied = end;
  }
  return renamed + text.substr(copied);
}

void Suite::add(const std::string& text, std::string_view input) {
  if (!isWanted_ || !seen_.insert(text + std::string(input)).second) return;
  Program program{
      .dialect = &dialect(), .text = withFreeNames(text), .input = std::string(input) + repeated(" 5", 20)};
  if (!options_.reserved.empty() && holdsReserved(program, options_.reserved)) return;
  const trial::WhileAnalysis analysis(program, kFewSteps);
  program.input.clear();
  for (const trial::Trace::Input& read : analysis.trace.inputs) program.input += read.word + '\n';
  Verdict verdict = verdictOn(program, analysis);
  if (!verdict.isFair) return;
  cases_.push_back({topic_, std::move(program), std::move(verdict), packing_, extension_, showsForm_});
}

Texts wordsOf(std::string_view text) {
  Texts words;
  for (size_t start = 0; (start = text.find_first_not_of(" \n", start)) != std::string::npos;
       start += words.back().size()) {
    words.emplace_back(text.substr(start, text.find_first_of(" \n", start) - start));
  }
  return words;
}

std::string joined(const Texts& words) { return fmt::format("{}", fmt::join(words, " ")); }

std::string repeated(std::string_view text, int count) {
  std::string whole;
  while (count-- > 0) whole += text;
  return whole;
}

std::string filled(std::string_view sketch, std::string_view filling) {
  std::string text;
  for (const char& character : sketch) text += character == '@' ? filling : std::string_view(&character, 1);
  return text;
}

bool takesNumbers(std::string_view sign) { return sign != "and" && sign != "or"; }

bool givesNumber(std::string_view sign, const Dialect& dialect) {
  return trial::levelOf(sign, dialect) >= trial::levelOf("+", dialect);
}

}  // namespace whilec::grade
