#include "lang/basic/lexer.h"

#include <fmt/format.h>

#include <cmath>

#include "syntax/characters.h"
#include "syntax/decimal.h"

namespace whilec::lang::basic {
namespace {

constexpr std::array<syntax::Respelling, 2> kRespellings{{{"<-", "="}, {"'", "\""}}};

std::string_view adviceOn(char stray) {
  switch (stray) {
    case '&': return "'and' is written '&&'";
    case '|': return "'or' is written '||'";
    case '\'': return "text stands between double quotes, as in \"hello\"";
    case ',': return "a fraction is written with a point, and each 'print' or 'read' takes one thing";
    case ';':
    case ':': return "a line holds one instruction, with no sign after it; 'let' assigns with '='";
    case '^': return "there is no power operator: multiply, as in 'a * a'";
    case '_': return "a register's name begins with a letter";
    case '#': return "a comment is a line of its own, with the number 0";
    default: return "the operators are + - * / % < <= > >= == != ! && ||, and round brackets group";
  }
}

}  // namespace

Action actionOf(std::string_view word) {
  for (size_t action = 0; action < kInstructions.size(); ++action) {
    if (syntax::equalsIgnoringCase(word, kInstructions[action])) return Action(action);
  }
  return Action::Invalid;
}

void reportStray(const Source& source, uint32_t offset, Diagnostics& diagnostics) {
  const char stray = source.text()[offset];
  if (stray <= ' ' || stray > '~') {
    syntax::reportStray(source, offset, diagnostics, kRespellings);
    return;
  }
  diagnostics.error({offset, 1}, fmt::format("the character '{}' has no meaning here", stray))
      .note({}, std::string(adviceOn(stray)));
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
  return stray();
}

TokenKind Lexer::name(Token& token) {
  std::string_view spelling = takeWhile(syntax::isNameCharacter);
  if (!syntax::isAscii(text_[position_])) return stray();
  if (spelling.data() == joined_.data() && !program_.names.find(spelling)) spelling = source_.keep(joined_);
  token.value = program_.names.intern(spelling).number;
  return Kind::Register;
}

TokenKind Lexer::number(Token& token) {
  const std::string_view digits = takeWhile([](char byte) { return syntax::isDigit(byte) || byte == '.'; });
  const Span span{token.span.offset, position_ - token.span.offset};
  if (digits == "." || digits.find('.') != digits.rfind('.')) {
    diagnostics_.error(span, fmt::format("{} is not a number: write one like 12, 1.5 or .5", quote(digits)));
    return Kind::Invalid;
  }
  const double value = syntax::decimalValue(digits);
  if (std::isinf(value)) {
    diagnostics_.error(span,
                       fmt::format("the number {} is too large: the largest has 309 digits", quote(digits)));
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
      diagnostics_.error({token.span.offset, position_ - token.span.offset}, "this string is never closed")
          .mend({position_, 0}, "\"", "end it with '\"' on the same line");
      return Kind::Invalid;
    }
    if (text_[position_] != '\\' || endsLine(position_ + 1)) {
      bytes += text_[position_];
    } else if (const size_t escape = kEscapes.find(text_[++position_]); escape != std::string_view::npos) {
      bytes += kMeanings[escape];
    } else {
      diagnostics_.error({position_ - 1, 1}, R"(unknown escape: a string may hold \n, \t, \" and \\)")
          .mend({position_ - 1, 1}, R"(\\)", "to print a backslash, double it");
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

TokenKind Lexer::stray() {
  const uint32_t wordEnd = syntax::endOfForeignWord(source_, position_);
  if (wordEnd > position_ && !syntax::isAscii(text_[position_])) {
    syntax::reportForeignName(source_, {position_, wordEnd - position_}, diagnostics_);
  } else {
    reportStray(source_, position_, diagnostics_);
  }
  ++position_;
  return Kind::Invalid;
}

uint32_t Lexer::skipBlanks(uint32_t offset) const {
  while (syntax::isBlank(text_[offset])) ++offset;
  return offset;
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
  joined_ = spelling;
  std::erase_if(joined_, syntax::isBlank);
  return joined_;
}

}  // namespace whilec::lang::basic
