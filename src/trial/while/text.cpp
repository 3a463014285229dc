#include "trial/while/text.h"

#include <algorithm>

#include "syntax/characters.h"

namespace whilec::trial {
namespace {

constexpr int kOperandLevel = 11;

bool isWord(std::string_view piece) { return syntax::isLetter(piece[0]) || piece[0] == '_'; }

bool isTime(std::string_view piece) {
  return piece.size() == 5 && piece[2] == ':' && std::ranges::count_if(piece, syntax::isDigit) == 4 &&
         piece < "24" && piece[3] < '6';
}

// An open comment leaves the last line end alone, as every other piece does.
size_t commentLength(std::string_view rest, const Dialect& dialect) {
  if (dialect.hasLineComments) return std::min(rest.find('\n'), rest.size());
  const size_t closer = rest.find('#', 1);
  return closer != std::string_view::npos ? closer + 1 : rest.size() - (rest.ends_with('\n') ? 1 : 0);
}

size_t pieceLength(std::string_view rest, const Dialect& dialect) {
  if (isComment(rest)) return commentLength(rest, dialect);
  if (rest[0] == '"' && dialect.has(Extension::String) && rest.find('"', 1) != std::string_view::npos)
    return rest.find('"', 1) + 1;
  if (dialect.has(Extension::Time) && isTime(rest.substr(0, 5))) return 5;
  if (isNumber(rest)) return std::ranges::find_if_not(rest, syntax::isDigit) - rest.begin();
  if (isWord(rest)) return std::ranges::find_if_not(rest, syntax::isNameCharacter) - rest.begin();
  const std::string_view two = rest.substr(0, 2);
  return two == ":=" || (dialect.hasOrEqual && isOneOf(two, {"<=", ">="})) ||
                 (two.size() == 2 && dialect.extensions.adds(two))
             ? 2
             : 1;
}

// Decides, piece by piece, where the lines of a tidy program begin and how deep they are.
class LineBreaker {
 public:
  explicit LineBreaker(const Dialect& dialect) : dialect_(dialect) {}

  std::string gapBefore(std::string_view piece, std::string_view after, bool endsComment) {
    const bool isTail = piece == tail_;
    const bool endsLabel = piece == ":" && lastStartedLine_ && isName(last_, dialect_);
    const bool starts = !isTail && !isComment(piece) && startsLine(piece, after);
    if (isOneOf(piece, {"program", "begin", "end"})) depth_ = 0;
    if (endsArm(piece) && !isTail && depth_ > 1) --depth_;
    const std::string gap = starts || endsComment        ? '\n' + std::string(2 * depth_, ' ')
                            : endsLabel || clings(piece) ? ""
                                                         : " ";
    if (isComment(piece)) return gap;

    if (isOneOf(piece, {"program", "begin", "then", "do", "else"}) || is(piece, {"repeat"})) ++depth_;
    if (starts || isTail) tail_ = {};
    if (piece == "goto" && dialect_.extensions.form(Extension::Goto) == "if") tail_ = "if";
    if (piece == "until" && !dialect_.extensions.form(Extension::Repeat).empty()) tail_ = "done";
    last_ = endsLabel ? ";" : piece;
    lastStartedLine_ = starts;
    return gap;
  }

 private:
  // Whether it is one of these tokens of the extensions, and that one is on.
  bool is(std::string_view piece, std::initializer_list<std::string_view> tokens) const {
    return isOneOf(piece, tokens) && dialect_.extensions.adds(piece);
  }

  bool endsArm(std::string_view piece) const {
    return isOneOf(piece, {"done", "endif", "else"}) || (dialect_.hasElseIf && piece == "elseif") ||
           is(piece, {"until"});
  }

  bool startsLine(std::string_view piece, std::string_view after) const {
    if (last_.empty() || piece == ";" || isOneOf(last_, {"program", "(", ":="}) || isType(last_, dialect_) ||
        levelOf(last_, dialect_) != 0 || is(last_, {"for", "const"})) {
      return false;
    }
    const bool followsValue = isOneOf(last_, {")", "]", "++", "--", "true", "false"}) || last_[0] == '"' ||
                              isNumber(last_) || isName(last_, dialect_);
    return isOneOf(last_, {";", "begin", "then", "do", "else", "done", "endif", "end"}) ||
           is(last_, {"repeat"}) || (after == ":=" && piece != "]") ||
           (followsValue && isName(piece, dialect_) && is(after, {"[", ":"})) ||
           isOneOf(piece, {"program", "begin", "end", "if", "while", "read", "write"}) ||
           is(piece, {"for", "repeat", "goto", "const"}) || (dialect_.hasSkip && piece == "skip") ||
           endsArm(piece) || isType(piece, dialect_);
  }

  bool clings(std::string_view piece) const {
    return last_.empty() || last_ == "(" || is(last_, {"["}) || isOneOf(piece, {";", ")"}) ||
           is(piece, {"[", "]", "++", "--"}) ||
           (piece == "(" && (isOneOf(last_, {"read", "write"}) || is(last_, {"length", "hour", "minute"})));
  }

  const Dialect& dialect_;
  size_t depth_ = 0;
  std::string_view last_;  // the last piece that was no comment
  bool lastStartedLine_ = false;
  std::string_view tail_;  // a keyword that belongs to the current statement, and starts no other
};

// The level of the loosest operator outside brackets.
int looseness(std::string_view expression, const Dialect& dialect) {
  int loosest = kOperandLevel;
  int depth = 0;
  for (std::string_view piece : splitPieces(expression, dialect)) {
    depth += (isOneOf(piece, {"(", "["}) ? 1 : 0) - (isOneOf(piece, {")", "]"}) ? 1 : 0);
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
  return piece == "boolean" || piece == dialect.numberType ||
         (isOneOf(piece, {"string", "time"}) && dialect.extensions.adds(piece));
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
  for (const auto& extension : lang::whilelang::kExtensions) {
    for (std::string_view token : extension.tokens) {
      if (dialect.has(extension.extension) && !token.empty() && isWord(token)) words.push_back(token);
    }
  }
  return words;
}

std::vector<std::string_view> infixOperatorsOf(const Dialect& dialect) {
  std::vector<std::string_view> signs{"+", "-", "*", dialect.divide, dialect.remainder, "=", "<", ">"};
  if (dialect.hasOrEqual) signs.insert(signs.end(), {"<=", ">="});
  for (std::string_view sign : {"**", "<<", ">>"}) {
    if (dialect.extensions.adds(sign)) signs.push_back(sign);
  }
  signs.insert(signs.end(), {"and", "or"});
  return signs;
}

std::vector<std::string> tidyGaps(const Pieces& pieces, const Dialect& dialect) {
  std::vector<std::string> gaps;
  LineBreaker breaker(dialect);
  for (size_t index = 0; index < pieces.size(); ++index) {
    const std::string_view after = index + 1 < pieces.size() ? pieces[index + 1] : "";
    const bool followsComment = index > 0 && isComment(pieces[index - 1]);
    gaps.push_back(breaker.gapBefore(
        pieces[index], after, followsComment && (dialect.hasLineComments || pieces[index] == "program")));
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
  if (piece == "not") return dialect.notBindsTightest ? 9 : 3;
  if (piece == "=") return 4;
  if (isOneOf(piece, {"<", ">", "<=", ">="})) return 5;
  if (isOneOf(piece, {"<<", ">>"})) return 6;
  if (isOneOf(piece, {"+", "-"})) return 7;
  if (piece == "**") return 10;
  return isOneOf(piece, {"*", dialect.divide, dialect.remainder}) ? 8 : 0;
}

std::string infix(const std::string& left, std::string_view sign, const std::string& right,
                  const Dialect& dialect) {
  const int level = levelOf(sign, dialect);
  if (sign == "**") return atLevel(level + 1, left, dialect) + " ** " + atLevel(level, right, dialect);
  // Nothing can take a 'not' from the operator before it.
  const int rightLevel = right.starts_with("not ") ? std::min(level + 1, levelOf("not", dialect)) : level + 1;
  return atLevel(level, left, dialect) + ' ' + std::string(sign) + ' ' + atLevel(rightLevel, right, dialect);
}

std::string negation(const std::string& operand, const Dialect& dialect) {
  return "not " + atLevel(levelOf("not", dialect), operand, dialect);
}

}  // namespace whilec::trial
