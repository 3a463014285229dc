#include "grade/verdict.h"

#include <algorithm>

#include "grade/fairness.h"
#include "support/decode.h"
#include "support/unicode.h"
#include "syntax/characters.h"

namespace whilec::grade {
namespace {

using lang::whilelang::ExtensionInfo;
using lang::whilelang::kExtensions;

bool isKeywordOf(const ExtensionInfo& extension, std::string_view piece) {
  return syntax::isLetter(piece[0]) && std::ranges::count(extension.tokens, piece) != 0;
}

// What is wrong, and where.
std::pair<Fault, uint32_t> firstFaultOf(const Program& program) {
  const trial::WhileAnalysis analysis(program, 0);
  return {analysis.fault, analysis.fault == Fault::None ? 0 : analysis.error.span.offset};
}

}  // namespace

Verdict verdictOn(const Program& program, const trial::WhileAnalysis& analysis) {
  Verdict verdict{.fault = analysis.fault};
  const bool hasOneMeaning = meansAlikeEverywhere(program, analysis);
  if (analysis.fault == Fault::None && hasOneMeaning && runsAlikeEverywhere(program, analysis))
    verdict.output = analysis.expected.output;
  verdict.isFair = hasOneMeaning && isTakenAlikeEverywhere(program, analysis) &&
                   (analysis.fault != Fault::None || verdict.output);
  return verdict;
}

bool isReservedName(std::string_view piece, const Dialect& dialect, const Texts& reserved) {
  const bool isTaken =
      std::ranges::count(reserved, piece) != 0 ||
      std::ranges::any_of(kExtensions, [&](const auto& one) { return isKeywordOf(one, piece); });
  return isTaken && trial::isName(piece, dialect);
}

// A part of a longer token does not count, such as the ':' of ':='.
bool holdsReserved(const Program& program, const Texts& reserved) {
  const std::string_view text = program.text;
  for (std::string_view piece : trial::splitPieces(text, *program.dialect)) {
    const std::string_view rest = text.substr(piece.data() - text.data());
    const auto isHere = [&](const std::string& taken) {
      if (trial::isComment(piece) || piece[0] == '"') return piece.find(taken) != std::string_view::npos;
      return taken.size() >= piece.size() && rest.starts_with(taken);
    };
    if (isReservedName(piece, *program.dialect, reserved) || std::ranges::any_of(reserved, isHere))
      return true;
  }
  return false;
}

Program withExtensions(Program program, const Extensions& extensions) {
  program.dialect = lang::whilelang::withExtensions(*program.dialect, extensions);
  return program;
}

bool usesExtension(const Program& program, std::optional<Extension> extension) {
  const Extensions& chosen = program.dialect->extensions;
  Extensions fewer = extension ? chosen : Extensions();
  if (extension) fewer.remove(*extension);
  if (fewer == chosen) return false;
  const trial::Pieces pieces = trial::splitPieces(program.text, *program.dialect);
  for (const ExtensionInfo& one : kExtensions) {
    if (chosen.has(one.extension) && !fewer.has(one.extension) &&
        std::ranges::any_of(pieces, [&](std::string_view piece) { return isKeywordOf(one, piece); }))
      return true;
  }
  return firstFaultOf(program) != firstFaultOf(withExtensions(program, fewer));
}

Program inPlainText(Program program) {
  if (hasPlainBytes(program.text)) return program;
  const Source source = decodeSource("program", std::move(program.text));
  const std::string_view text = source.text();
  program.text.clear();
  for (size_t offset = 0; offset < text.size(); offset += characterAt(text, offset).length) {
    program.text += syntax::isAscii(text[offset]) ? text[offset] : '?';
  }
  if (!program.text.ends_with('\n')) program.text += '\n';
  return program;
}

}  // namespace whilec::grade
