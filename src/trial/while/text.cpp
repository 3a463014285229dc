#include "trial/while/text.h"

#include <algorithm>

#include "syntax/characters.h"

namespace whilec::trial {
namespace {

constexpr int kOperandLevel = 9;

bool isWord(std::string_view piece) { return syntax::isLetter(piece[0]) || piece[0] == '_'; }

// An open comment leaves the last line end alone, as every other piece does.
size_t commentLength(std::string_view rest, const Dialect& dialect) {
  if (dialect.hasLineComments) return std::min(rest.find('\n'), rest.size());
  const size_t closer = rest.find('#', 1);
  return closer != std::string_view::npos ? closer + 1 : rest.size() - (rest.ends_with('\n') ? 1 : 0);
}

size_t pieceLength(std::string_view rest, const Dialect& dialect) {
  if (isComment(rest)) return commentLength(rest, dialect);
  if (isNumber(rest)) return std::ranges::find_if_not(rest, syntax::isDigit) - rest.begin();
  if (isWord(rest)) return std::ranges::find_if_not(rest, syntax::isNameCharacter) - rest.begin();
  const std::string_view two = rest.substr(0, 2);
  return two == ":=" || (dialect.hasOrEqual && isOneOf(two, {"<=", ">="})) ? 2 : 1;
}

bool endsArm(std::string_view piece, const Dialect& dialect) {
  return isOneOf(piece, {"done", "endif", "else"}) || (dialect.hasElseIf && piece == "elseif");
}

bool startsLine(std::string_view before, std::string_view piece, std::string_view after,
                const Dialect& dialect) {
  if (piece == ";" || isOneOf(before, {"program", "(", ":="}) || isType(before, dialect) ||
      levelOf(before, dialect) != 0) {
    return false;
  }
  return isOneOf(before, {";", "begin", "then", "do", "else", "done", "endif", "end"}) || after == ":=" ||
         isOneOf(piece, {"program", "begin", "end", "if", "while", "read", "write"}) ||
         (dialect.hasSkip && piece == "skip") || endsArm(piece, dialect) || isType(piece, dialect);
}

// The level of the loosest operator outside brackets.
int looseness(std::string_view expression, const Dialect& dialect) {
  int loosest = kOperandLevel;
  int depth = 0;
  for (std::string_view piece : splitPieces(expression, dialect)) {
    depth += (piece == "(" ? 1 : 0) - (piece == ")" ? 1 : 0);
    if (const int level = depth == 0 ? levelOf(piece, dialect) : 0) loosest = std::min(loosest, level);
  }
  return loosest;
}

std::string atLevel(int level, const std::string& expression, const Dialect& dialect) {
  return looseness(expression, dialect) >= level ? expression : "(" + expression + ")";
}

}  // namespace

Pieces splitPieces(std::string_view text, const Dialect& dialect) {
  Pieces pieces;
  for (size_t start = 0; (start = text.find_first_not_of(" \t\n", start)) != std::string_view::npos;) {
    pieces.push_back(text.substr(start, pieceLength(text.substr(start), dialect)));
    start += pieces.back().size();
  }
  return pieces;
}

bool isOneOf(std::string_view piece, std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), piece) != choices.end();
}

bool isNumber(std::string_view piece) { return syntax::isDigit(piece[0]); }
bool isComment(std::string_view piece) { return piece[0] == '#'; }
bool isType(std::string_view piece, const Dialect& dialect) {
  return piece == "boolean" || piece == dialect.numberType;
}

bool isName(std::string_view piece, const Dialect& dialect) {
  return isWord(piece) && (piece.size() == 1 || !syntax::isLetter(piece.back()) ||
                           std::ranges::count(keywordsOf(dialect), piece) == 0);
}

std::vector<std::string_view> keywordsOf(const Dialect& dialect) {
  std::vector<std::string_view> words{"program", "begin", "end",   dialect.numberType,
                                      "boolean", "true",  "false", "and",
                                      "or",      "not",   "if",    "then",
                                      "else",    "endif", "while", "do",
                                      "done",    "read",  "write"};
  if (dialect.hasSkip) words.emplace_back("skip");
  if (dialect.hasElseIf) words.emplace_back("elseif");
  for (std::string_view sign : {dialect.divide, dialect.remainder}) {
    if (isWord(sign)) words.push_back(sign);
  }
  return words;
}

std::vector<std::string_view> infixOperatorsOf(const Dialect& dialect) {
  std::vector<std::string_view> signs{"+", "-", "*", dialect.divide, dialect.remainder, "=", "<", ">"};
  if (dialect.hasOrEqual) signs.insert(signs.end(), {"<=", ">="});
  signs.insert(signs.end(), {"and", "or"});
  return signs;
}

std::vector<std::string> tidyGaps(const Pieces& pieces, const Dialect& dialect) {
  std::vector<std::string> gaps;
  size_t depth = 0;
  std::string_view token;  // the last piece that was no comment
  for (size_t index = 0; index < pieces.size(); ++index) {
    const std::string_view piece = pieces[index];
    const std::string_view after = index + 1 < pieces.size() ? pieces[index + 1] : "";
    const bool endsComment = index > 0 && dialect.hasLineComments && isComment(pieces[index - 1]);
    if (isOneOf(piece, {"program", "begin", "end"})) depth = 0;
    if (endsArm(piece, dialect) && depth > 1) --depth;
    if (index == 0) {
      gaps.emplace_back();
    } else if (endsComment || (!isComment(piece) && startsLine(token, piece, after, dialect))) {
      gaps.push_back('\n' + std::string(2 * depth, ' '));
    } else {
      const bool clings = isOneOf(piece, {";", ")"}) || (piece == "(" && isOneOf(token, {"read", "write"}));
      gaps.emplace_back(clings || token == "(" ? "" : " ");
    }
    if (isOneOf(piece, {"program", "begin", "then", "do", "else"})) ++depth;
    if (!isComment(piece)) token = piece;
  }
  gaps.emplace_back("\n");
  return gaps;
}

std::string layOut(std::string_view text, const Dialect& dialect) {
  const Pieces pieces = splitPieces(text, dialect);
  const std::vector<std::string> gaps = tidyGaps(pieces, dialect);
  std::string tidy;
  for (size_t index = 0; index < pieces.size(); ++index) tidy.append(gaps[index]).append(pieces[index]);
  return tidy + gaps.back();
}

int levelOf(std::string_view piece, const Dialect& dialect) {
  if (piece == "or") return 1;
  if (piece == "and") return dialect.andBindsTighter ? 2 : 1;
  if (piece == "not") return dialect.notBindsTightest ? 8 : 3;
  if (piece == "=") return 4;
  if (isOneOf(piece, {"<", ">", "<=", ">="})) return 5;
  if (isOneOf(piece, {"+", "-"})) return 6;
  return isOneOf(piece, {"*", dialect.divide, dialect.remainder}) ? 7 : 0;
}

std::string infix(const std::string& left, std::string_view sign, const std::string& right,
                  const Dialect& dialect) {
  const int level = levelOf(sign, dialect);
  // Nothing can take a 'not' from the operator before it.
  const int rightLevel = right.starts_with("not ") ? std::min(level + 1, levelOf("not", dialect)) : level + 1;
  return atLevel(level, left, dialect) + ' ' + std::string(sign) + ' ' + atLevel(rightLevel, right, dialect);
}

std::string negation(const std::string& operand, const Dialect& dialect) {
  return "not " + atLevel(levelOf("not", dialect), operand, dialect);
}

}  // namespace whilec::trial
