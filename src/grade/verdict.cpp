#include "grade/verdict.h"

#include <algorithm>
#include <cstdlib>

#include "support/decode.h"
#include "support/unicode.h"
#include "syntax/characters.h"

namespace whilec::grade {
namespace {

using syntax::Expression;
using trial::isOneOf;
using trial::Pieces;

// The course's sample lexer has a token "..", left over from another year's language.
bool hasPlainBytes(std::string_view text) {
  const auto isPlain = [](char byte) { return syntax::isAscii(byte) && byte != '\r' && byte != 0; };
  return std::ranges::all_of(text, isPlain) && (text.empty() || text.ends_with('\n')) &&
         text.find("..") == std::string_view::npos;
}

bool isTooLarge(std::string_view piece) {
  return trial::isNumber(piece) && std::strtoull(std::string(piece).c_str(), nullptr, 10) > UINT32_MAX;
}

// Whether an operator follows the operand of a 'not', or one that may bind tighter stands before it.
bool dependsOnLevelOfNot(Pieces pieces, const Dialect& dialect) {
  std::erase_if(pieces, trial::isComment);
  for (size_t index = 0; index < pieces.size(); ++index) {
    if (pieces[index] != "not") continue;
    if (index > 0 && trial::levelOf(pieces[index - 1], dialect) > trial::levelOf("not", dialect)) return true;
    size_t next = index;
    while (next < pieces.size() && pieces[next] == "not") ++next;
    for (int depth = 0; next < pieces.size();) {
      depth += (pieces[next] == "(" ? 1 : 0) - (pieces[next] == ")" ? 1 : 0);
      ++next;
      if (depth <= 0) break;
    }
    if (next < pieces.size() && trial::levelOf(pieces[next], dialect) != 0) return true;
  }
  return false;
}

std::optional<uint32_t> constantValue(syntax::Form form, std::optional<uint32_t> left,
                                      std::optional<uint32_t> right) {
  if (!left || !right || (isDivision(form) && right == 0)) return std::nullopt;
  switch (form) {
    case syntax::Form::Add: return *left + *right;
    case syntax::Form::Subtract: return *left - *right;
    case syntax::Form::Multiply: return *left * *right;
    case syntax::Form::Divide: return *left / *right;
    case syntax::Form::Remainder: return *left % *right;
    default: return std::nullopt;
  }
}

// A compiler may see this, and the next, even in a statement that never runs.
bool hasConstantZeroDivisor(const syntax::Expressions& nodes) {
  std::vector<std::optional<uint32_t>> values;
  for (const syntax::Node& node : nodes) {
    if (isDivision(node.form) && values.back() == 0) return true;
    std::optional<uint32_t> value;
    if (node.form == syntax::Form::Number) value = node.value;
    if (node.form == syntax::Form::Brackets) value = values.back();
    if (isInfix(node.form)) value = constantValue(node.form, values[node.value], values.back());
    values.push_back(value);
  }
  return false;
}

bool usesAboveFirstSetting(const syntax::Syntax& program) {
  std::vector<bool> isSet(program.symbols.size());
  for (const syntax::Statement& statement : program.statements) {
    if (statement.value) {
      for (Expression part : program.nodes.nodesOf(statement.value)) {
        const syntax::Node& node = program.nodes[part];
        if (node.form == syntax::Form::Variable && !isSet[node.value]) return true;
      }
    }
    if (statement.action == syntax::Action::Assign || statement.action == syntax::Action::Read)
      isSet[program.nodes[statement.target].value] = true;
  }
  return false;
}

bool runsAlikeEverywhere(const trial::Analysis& analysis, const Dialect& dialect) {
  const auto isPlain = [&](const trial::Trace::Input& input) {
    return trial::isNumber(input.word) || isOneOf(input.word, {dialect.printedTrue, dialect.printedFalse});
  };
  return analysis.expected.ending == trial::Ending::Finished && !analysis.trace.readsUnset &&
         std::ranges::all_of(analysis.trace.inputs, isPlain);
}

}  // namespace

Verdict verdictOn(const Program& program, const trial::Analysis& analysis) {
  const Dialect& dialect = *program.dialect;
  const Pieces pieces = trial::splitPieces(program.text, dialect);
  const bool hasOneTree = dialect.notBindsTightest || !dependsOnLevelOfNot(pieces, dialect);
  Verdict verdict{.fault = analysis.fault};
  if (analysis.fault == Fault::None && hasOneTree && runsAlikeEverywhere(analysis, dialect)) {
    verdict.output = analysis.expected.output;
  }
  verdict.isFair =
      hasOneTree && hasPlainBytes(program.text) && std::ranges::none_of(pieces, isTooLarge) &&
      !(analysis.tree && hasConstantZeroDivisor(analysis.tree->nodes)) &&
      (analysis.fault != Fault::None || (verdict.output && !usesAboveFirstSetting(*analysis.tree)));
  return verdict;
}

Rule brokenRule(const trial::Analysis& analysis) {
  const syntax::Error::Cause cause = analysis.tree->errors.front().cause;
  if (cause == syntax::Error::Cause::DeclaredTwice) return Rule::DeclaredOnce;
  return cause == syntax::Error::Cause::Undeclared ? Rule::Declared : Rule::Types;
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
