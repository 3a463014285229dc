#include "grade/suite/suite.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "support/decode.h"
#include "support/files.h"

namespace whilec::grade {
namespace {

namespace fs = std::filesystem;

struct Variable {
  std::string_view name;
  std::string_view type;
  std::string_view value{};
};

constexpr Variable kVariables[]{
    {"a", "natural", "7"}, {"b", "natural", "3"},    {"c", "natural", "2"},     {"x", "natural"},
    {"y", "natural"},      {"z", "natural"},         {"i", "natural"},          {"j", "natural"},
    {"k", "natural"},      {"p", "boolean", "true"}, {"q", "boolean", "false"}, {"s", "boolean"},
    {"t", "boolean"},
};

std::string bytesOf(const fs::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file || fs::file_size(path) > kLargestSource) {
    throw std::runtime_error(fmt::format("cannot read '{}'", path.string()));
  }
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

// The compiler gets a file's own bytes, and the verdict is the one that `whilec` would give.
Case readCase(const fs::path& path, const Dialect& dialect) {
  Program program{.dialect = &dialect, .text = bytesOf(path)};
  for (const fs::path& input : {fs::path(path).replace_extension(".in"), fs::path(path) += ".in"}) {
    if (fs::is_regular_file(input)) program.input = bytesOf(input);
  }
  Program decoded = program;
  decoded.text = decodeSource(path, program.text).text();
  return {"given tests", program, verdictOn(decoded, trial::Analysis(decoded)), Use::Alone, path};
}

std::vector<Case> readCases(const std::string& folder, const Dialect& dialect) {
  std::error_code error;
  fs::recursive_directory_iterator entry(folder, error);
  if (error)
    throw std::runtime_error(fmt::format("cannot read the folder '{}': {}", folder, error.message()));
  std::vector<Case> cases;
  for (; entry != end(entry); ++entry) {
    const fs::path& path = entry->path();
    if (path.filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (entry->is_regular_file() && path.extension() != ".in" && path.extension() != ".out") {
      cases.push_back(readCase(path, dialect));
    }
  }
  std::ranges::sort(cases, {}, &Case::file);
  return cases;
}

}  // namespace

std::vector<Case> makeSuite(const Options& options) {
  std::vector<Case> given;
  if (!options.tests.empty()) given = readCases(options.tests, *options.dialect);
  Suite suite(options);
  addLexicalCases(suite);
  if (options.stage != Stage::Lex) {
    addSyntaxCases(suite);
    addSemanticCases(suite);
  }
  if (options.stage == Stage::Code) addRunningCases(suite);
  addRandomCases(suite, options.seed, options.count.value_or(usualCount(options.stage)));
  std::vector<Case> cases = suite.take();
  std::ranges::move(given, std::back_inserter(cases));
  return cases;
}

void Suite::begin(std::string_view topic, Use use) {
  topic_ = topic;
  use_ = use;
}

Text Suite::spell(std::string_view sketch) const {
  Dialect sketchy = lang::whilelang::kDialects.front();
  sketchy.hasOrEqual = dialect().hasOrEqual;
  Text text;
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

Text Suite::around(std::string_view statements, std::string_view declarations) const {
  const trial::Pieces pieces = trial::splitPieces(statements, dialect());
  Text head = fmt::format("program test {} ", declarations);
  Text settings;
  for (const auto& [name, type, value] : kVariables) {
    if (std::ranges::find(pieces, name) == pieces.end()) continue;
    head += fmt::format("{} {}; ", type, name);
    if (!value.empty()) settings += fmt::format("{} := {}; ", name, value);
  }
  return trial::layOut(spell(fmt::format("{} begin {} {} end", head, settings, statements)), dialect());
}

void Suite::add(const Text& text, std::string_view input) {
  if (!seen_.insert(text + Text(input)).second) return;
  Program program{.dialect = &dialect(), .text = text, .input = Text(input) + repeated(" 5", 20)};
  const trial::Analysis analysis(program, kFewSteps);
  program.input.clear();
  for (const trial::Trace::Input& read : analysis.trace.inputs) program.input += read.word + '\n';
  Verdict verdict = verdictOn(program, analysis);
  if (!verdict.isFair) return;
  cases_.push_back({topic_, std::move(program), std::move(verdict), use_});
}

Texts wordsOf(std::string_view text) {
  Texts words;
  for (size_t start = 0; (start = text.find_first_not_of(" \n", start)) != Text::npos;
       start += words.back().size()) {
    words.emplace_back(text.substr(start, text.find_first_of(" \n", start) - start));
  }
  return words;
}

Text joined(const Texts& words) { return fmt::format("{}", fmt::join(words, " ")); }

Text repeated(std::string_view text, int count) {
  Text whole;
  while (count-- > 0) whole += text;
  return whole;
}

Text filled(std::string_view sketch, std::string_view filling) {
  Text text;
  for (const char& character : sketch) text += character == '@' ? filling : std::string_view(&character, 1);
  return text;
}

bool takesNumbers(std::string_view sign) { return sign != "and" && sign != "or"; }

bool givesNumber(std::string_view sign, const Dialect& dialect) {
  return trial::levelOf(sign, dialect) >= trial::levelOf("+", dialect);
}

}  // namespace whilec::grade
