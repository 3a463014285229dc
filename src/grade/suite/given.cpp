// The files of `--tests`. The compiler gets their own bytes. What a file's name or its NAME.out says is
// trusted, since it may be about a construct that whilec does not know; whilec works out the rest.
#include <algorithm>
#include <filesystem>

#include "grade/suite/suite.h"
#include "support/decode.h"
#include "support/files.h"
#include "support/unicode.h"

namespace whilec::grade {
namespace {

constexpr Message<2> kCannotReadFolder =
    defineMessage("cannot-read", "cannot read the folder '{folder}': {reason}");
constexpr Message<2> kWouldRefuse =
    defineMessage("grade-dispute", "whilec would refuse it, at line {line}: {error}");
constexpr Message<> kWouldAccept = defineMessage("grade-dispute", "whilec would accept it");
constexpr Message<> kWouldPrintOtherwise =
    defineMessage("grade-dispute", "whilec would print something else");

constexpr std::pair<std::string_view, Fault> kNamedFaults[]{{".ok", Fault::None},
                                                            {".lexical-error", Fault::Lexical},
                                                            {".syntax-error", Fault::Syntax},
                                                            {".semantic-error", Fault::Semantic},
                                                            {".semantics-error", Fault::Semantic}};

// For "a.ok", the file "a.ok.in", or else "a.in".
std::optional<std::string> companionOf(std::filesystem::path path, const char* extension) {
  const std::string whole = path.string() + extension;
  for (const std::string& file : {whole, path.replace_extension(extension).string()}) {
    if (isRegularFile(file)) return readFile(file);
  }
  return std::nullopt;
}

// As a program would print it, whichever editor saved it.
std::string asPrinted(std::string output) {
  output = decodeSource("output", std::move(output)).text();
  if (!output.empty() && !output.ends_with('\n')) output += '\n';
  return output;
}

Case readCase(const std::filesystem::path& path, const Options& options) {
  const Program program{
      .dialect = options.dialect, .text = readFile(path), .input = companionOf(path, ".in").value_or("")};
  Program decoded = program;
  decoded.text = decodeSource(path, program.text).text();
  const trial::WhileAnalysis analysis(decoded);
  const Verdict ours = verdictOn(decoded, analysis);
  Case one{.topic = topics::kGivenTests,
           .program = program,
           .verdict = ours,
           .packing = Packing::Alone,
           .file = path};

  std::string ending = path.extension();
  std::ranges::replace(ending, '_', '-');
  for (const auto& [extension, fault] : kNamedFaults) {
    if (ending == extension && fault != ours.fault) one.verdict = {.fault = fault};
  }
  const std::optional<std::string> output = companionOf(path, ".out");
  if (output && one.verdict.fault == Fault::None) one.verdict.output = asPrinted(*output);

  const bool wouldAccept = ours.mustAccept(options.stage);
  if (one.verdict.mustAccept(options.stage) != wouldAccept) {
    one.dispute = wouldAccept
                      ? kWouldAccept()
                      : kWouldRefuse(analysis.source.lineOf(analysis.error.span.offset), analysis.error.text);
  } else if (options.stage == CompilerStage::Code && one.verdict.output &&
             one.verdict.output != analysis.expected.output) {
    one.dispute = kWouldPrintOtherwise();
  }
  return one;
}

}  // namespace

std::vector<Case> readGivenCases(const Options& options) {
  if (options.tests.empty() || !isChosen(topics::kGivenTests, options)) return {};
  std::error_code error;
  std::filesystem::recursive_directory_iterator entry(options.tests, error);
  if (error) throw Failure(kCannotReadFolder(printable(options.tests), reasonOf(error.value())));
  std::vector<Case> cases;
  for (; entry != end(entry); ++entry) {
    const std::filesystem::path& path = entry->path();
    if (path.filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (entry->is_regular_file() && path.extension() != ".in" && path.extension() != ".out") {
      cases.push_back(readCase(path, options));
    }
  }
  std::ranges::sort(cases, {}, &Case::file);
  return cases;
}

}  // namespace whilec::grade
