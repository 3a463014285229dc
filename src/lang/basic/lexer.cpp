#include "lang/basic/lexer.h"

#include <cmath>

#include "lang/habits/messages.h"
#include "support/unicode.h"
#include "syntax/blanks.h"
#include "syntax/decimal.h"

namespace whilec::lang::basic {
namespace {

constexpr Message<1> kNoNumber =
    defineMessage("malformed-number", "{digits} is not a number: write one like 12, 1.5 or .5");
constexpr Message<1> kHugeNumber =
    defineMessage("number-too-large", "the number {digits} is too large: the largest has 309 digits");
constexpr Message<> kUnknownEscape =
    defineMessage("unknown-escape", R"(unknown escape: a text may hold \n, \t, \" and \\)");
constexpr Message<> kDoubleBackslash = defineMessage("double-backslash", "to print a backslash, double it");
constexpr Message<> kOperators = defineMessage(
    "all-operators", "the operators are + - * / % < <= > >= == != ! && ||, and round brackets group");
constexpr Message<1> kStraySign =
    defineMessage("stray-character", "the character {character} has no meaning here");
constexpr Message<> kNameStart = defineMessage("name-start", "a register's name begins with a letter");

}  // namespace

Action actionOf(std::string_view word) {
  for (size_t action = 0; action < kInstructions.size(); ++action) {
    if (syntax::equalsIgnoringCase(word, kInstructions[action])) return Action(action);
  }
  return Action::Invalid;
}

bool reportOddByte(const Source& source, Span word, Diagnostics& diagnostics) {
  for (uint32_t offset = word.offset; offset < word.end(); ++offset) {
    const char byte = source.text()[offset];
    if (byte >= ' ' && byte <= '~') continue;
    // An accented letter makes just another unknown word.
    if (characterAt(source.text(), offset).valid && syntax::endOfForeignWord(source, offset) > offset)
      return false;
    syntax::reportStray(source, offset, diagnostics);
    return true;
  }
  return false;
}

Token Lexer::next() {
  Token token;
  token.span.offset = position_ = skipBlanks(position_);
  if (failed_ || endsLine(position_)) {
    token.span.length = text_[position_] == '\n' ? 1 : 0;
    return token;
  }
  token.kind = scan(token);
  token.span.length = position_ - token.span.offset;
  failed_ = token.kind == Kind::Invalid;
  return token;
}

TokenKind Lexer::scan(Token& token) {
  const char first = text_[position_];
  if (syntax::isLetter(first)) return name(token);
  if (syntax::isDigit(first) || first == '.') return number(token);
  if (first == '"') return text(token);

  const auto sign = [&token](Form form) {
    token.value = static_cast<uint32_t>(form);
    return Kind::Operator;
  };
  ++position_;
  switch (first) {
    case '(': return Kind::Open;
    case ')': return Kind::Close;
    case '+': return sign(Form::Add);
    case '-': return sign(Form::Subtract);
    case '*': return sign(Form::Multiply);
    case '/': return sign(Form::Divide);
    case '%': return sign(Form::Remainder);
    case '<': return sign(accept('=') ? Form::LessEqual : Form::Less);
    case '>': return sign(accept('=') ? Form::GreaterEqual : Form::Greater);
    case '!': return sign(accept('=') ? Form::NotEqual : Form::Not);
    case '=': return accept('=') ? sign(Form::Equal) : Kind::Assign;
    case '&':
    case '|':
      if (accept(first)) return sign(first == '&' ? Form::And : Form::Or);
      break;
    default: break;
  }
  --position_;
  return !syntax::isAscii(first) && syntax::endOfForeignWord(source_, position_) > position_
             ? foreignName(token)
             : stray();
}

TokenKind Lexer::name(Token& token) {
  std::string_view spelling = takeWhile(syntax::isNameCharacter);
  if (!syntax::isAscii(text_[position_]) && syntax::endOfForeignWord(source_, position_) > position_)
    return foreignName(token);
  if (spelling.data() == joined_.data() && !program_.names.find(spelling)) spelling = source_.keep(joined_);
  token.value = program_.names.intern(spelling).number;
  return Kind::Register;
}

TokenKind Lexer::number(Token& token) {
  const std::string_view digits = takeWhile([](char byte) { return syntax::isDigit(byte) || byte == '.'; });
  const Span span{token.span.offset, position_ - token.span.offset};
  if (digits == "." || digits.find('.') != digits.rfind('.')) {
    diagnostics_.error(span, kNoNumber(quote(digits)));
    return Kind::Invalid;
  }
  const double value = syntax::decimalValue(digits);
  if (std::isinf(value)) {
    diagnostics_.error(span, kHugeNumber(quote(digits)));
    return Kind::Invalid;
  }
  token.value = static_cast<uint32_t>(program_.numbers.size());
  program_.numbers.push_back(value);
  return Kind::Number;
}

TokenKind Lexer::text(Token& token) {
  constexpr std::string_view kEscapes = "nt\"\\";
  constexpr std::string_view kMeanings = "\n\t\"\\";
  std::string bytes;
  for (++position_; text_[position_] != '"'; ++position_) {
    if (endsLine(position_)) {
      diagnostics_.error({token.span.offset, position_ - token.span.offset}, habits::kUnclosedText);
      return Kind::Invalid;
    }
    if (text_[position_] != '\\' || endsLine(position_ + 1)) {
      bytes += text_[position_];
    } else if (const size_t escape = kEscapes.find(text_[++position_]); escape != std::string_view::npos) {
      bytes += kMeanings[escape];
    } else {
      diagnostics_.error({position_ - 1, 1}, kUnknownEscape)
          .mend({position_ - 1, 1}, R"(\\)", kDoubleBackslash);
      return Kind::Invalid;
    }
  }
  ++position_;
  if (!syntax::checkLiteralEncoding(source_, {token.span.offset, position_ - token.span.offset},
                                    diagnostics_))
    return Kind::Invalid;
  token.value = static_cast<uint32_t>(program_.texts.size());
  program_.texts.push_back(std::move(bytes));
  return Kind::Text;
}

// Such a name is reported only the first time.
TokenKind Lexer::foreignName(Token& token) {
  position_ = syntax::endOfForeignWord(source_, position_);
  const Span span{token.span.offset, position_ - token.span.offset};
  if (!program_.names.find(span.in(source_))) syntax::reportForeignName(source_, span, diagnostics_);
  token.value = program_.names.intern(span.in(source_)).number;
  return Kind::Register;
}

TokenKind Lexer::stray() {
  const Span span{position_++, 1};
  const char sign = text_[span.offset];
  if (sign <= ' ' || sign > '~') {
    syntax::reportStray(source_, span.offset, diagnostics_);
  } else {
    diagnostics_.error(span, kStraySign(quote(span.in(source_))))
        .note({}, sign == '_' ? kNameStart : kOperators);
  }
  return Kind::Invalid;
}

uint32_t Lexer::skipBlanks(uint32_t offset) const {
  while (syntax::isBlank(text_[offset])) ++offset;
  return syntax::isAscii(text_[offset]) ? offset : syntax::skipBlanks(source_.text(), offset);
}

bool Lexer::accept(char wanted) {
  const uint32_t following = skipBlanks(position_);
  if (text_[following] != wanted) return false;
  position_ = following + 1;
  return true;
}

template <typename Belongs>
std::string_view Lexer::takeWhile(Belongs belongs) {
  const uint32_t start = position_;
  bool hasBlanks = false;
  for (uint32_t following = start; belongs(text_[following]); following = skipBlanks(position_)) {
    hasBlanks |= following != position_;
    position_ = following + 1;
  }
  const std::string_view spelling(text_ + start, position_ - start);
  if (!hasBlanks) return spelling;
  return joined_ = syntax::withoutBlanks(spelling);
}

}  // namespace whilec::lang::basic
