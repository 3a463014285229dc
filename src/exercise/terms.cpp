#include "exercise/terms.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "support/unicode.h"
#include "syntax/characters.h"

namespace whilec::exercise {
namespace {

using syntax::isDigit;

bool isAlphabetic(Character character) {
  const char32_t code = character.code;
  if (!character.valid) return false;
  if (code < 0x80) return syntax::isLetter(static_cast<char>(code));
  const bool isSymbol = code < 0xC0 || code == U'×' || code == U'÷' || (code >= 0x2000 && code < 0x3040);
  return !isSymbol && code < 0xE000;
}

// For the Latin, Greek and Cyrillic alphabets.
char32_t lowerCase(char32_t code) {
  const auto within = [code](char32_t first, char32_t last) { return code >= first && code <= last; };
  if (within(U'A', U'Z') || within(U'À', U'Þ') || within(U'Α', U'Ω') || within(U'А', U'Я'))
    return code + 0x20;
  if (within(U'Ā', U'ķ') || within(U'Ŋ', U'ŷ')) return code | 1U;
  if (within(U'Ĺ', U'ň') || within(U'Ź', U'ž')) return code + (code & 1U);
  return code;
}

std::string_view withoutLeadingZeros(std::string_view digits) {
  return digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
}

class TermScanner {
 public:
  TermScanner(const Transcript& transcript, DecimalComma comma)
      : text_(transcript.text), points_(comma == DecimalComma::Yes ? ".," : "."), breaks_(text_.size() + 1) {
    // Fragments join as they do on the screen, where a read ends the line. But the digits at the edge of a
    // label, as in "n^2", are no part of the number beside it.
    for (const size_t offset : transcript.reads) breaks_[offset] = true;
    for (const Fragment& fragment : transcript.fragments) {
      const std::string_view text = transcript.textOf(fragment);
      origins_.insert(origins_.end(), text.size(), fragment.origin);
      if (fragment.origin != Origin::Literal || !hasLetter(text)) continue;
      if (isDigit(text.front())) breaks_[fragment.start] = true;
      if (isDigit(text.back())) breaks_[fragment.end] = true;
    }
  }

  Terms scan() {
    while (next_ < text_.size()) {
      if (isDigit(text_[next_]) || isMinusSign()) {
        scanNumber();
      } else if (isAlphabetic(characterAt(text_, next_))) {
        scanWord();
      } else {
        scanOther();
      }
    }
    return std::move(terms_);
  }

 private:
  // What stands so far after the next byte, if nothing parts it from the byte before it.
  char joined(size_t distance) const {
    const size_t offset = next_ + distance;
    return offset < text_.size() && !breaks_[offset] ? text_[offset] : '\0';
  }

  bool isLiteralFrom(size_t start) const {
    return std::all_of(origins_.data() + start, origins_.data() + next_,
                       [](Origin origin) { return origin == Origin::Literal; });
  }

  // Other dashes join or part things, as in "3-2-1".
  bool isMinusSign() const {
    if (text_[next_] != '-' || !isDigit(joined(1))) return false;
    if (origins_[next_] == Origin::ComputedNumber || next_ == 0 || breaks_[next_]) return true;
    const char before = text_[next_ - 1];
    return !syntax::isNameCharacter(before) && before != ')' && before != '-';
  }

  // Passes one byte, and the digits after it. Gives their count.
  size_t passDigits() {
    const size_t first = ++next_;
    while (isDigit(joined(0))) ++next_;
    return next_ - first;
  }

  void scanNumber() {
    const size_t start = next_;
    passDigits();
    const size_t wholeEnd = next_;
    const bool hasPoint = points_.find(joined(0)) != std::string_view::npos && isDigit(joined(1));
    double place = hasPoint ? -static_cast<double>(passDigits()) : 0;
    if (joined(0) == 'e' && (joined(1) == '+' || joined(1) == '-') && isDigit(joined(2))) {
      const size_t exponent = ++next_;
      passDigits();
      place += valueFrom(exponent);
    }
    terms_.numbers.push_back({text_.substr(start, next_ - start), start, valueFrom(start),
                              next_ == wholeEnd ? 0 : std::pow(10.0, place), isLiteralFrom(start),
                              text_.substr(labelStart_, start - labelStart_)});
    labelStart_ = next_;
  }

  double valueFrom(size_t start) const {
    std::string number(text_.substr(start, next_ - start));
    std::ranges::replace(number, ',', '.');
    return std::strtod(number.c_str(), nullptr);
  }

  void scanWord() {
    WordTerm word{.text = {}, .offset = next_};
    do {
      const Character letter = characterAt(text_, next_);
      word.folded += lowerCase(letter.code);
      next_ += letter.length;
    } while (joined(0) != '\0' && isAlphabetic(characterAt(text_, next_)));
    word.text = text_.substr(word.offset, next_ - word.offset);
    word.isLiteral = isLiteralFrom(word.offset);
    terms_.words.push_back(std::move(word));
  }

  void scanOther() {
    const char byte = text_[next_];
    if (byte == ':' || byte == '?') {
      for (; unlabelled_ < terms_.words.size(); ++unlabelled_) terms_.words[unlabelled_].isInLabel = true;
    }
    next_ += characterAt(text_, next_).length;
    if (byte != '\n') return;
    unlabelled_ = terms_.words.size();
    labelStart_ = next_;
  }

  std::string_view text_;
  std::string_view points_;
  std::vector<bool> breaks_;     // before each byte
  std::vector<Origin> origins_;  // of each byte
  size_t next_ = 0;
  size_t labelStart_ = 0;  // of the next number
  size_t unlabelled_ = 0;  // the first word of this line that is not yet known to be in a label
  Terms terms_;
};

}  // namespace

bool NumberTerm::agreesWith(const NumberTerm& printed) const {
  constexpr double kNoise = 1e-9;         // of arithmetic in doubles
  constexpr double kLargestExact = 1e15;  // past which a double does not hold every digit
  if (lastPlace == 0 && printed.lastPlace == 0 && std::abs(value) > kLargestExact)
    return withoutLeadingZeros(text) == withoutLeadingZeros(printed.text);
  return std::abs(value - printed.value) <= (lastPlace == 0 ? kNoise : lastPlace * (0.5 + kNoise));
}

Terms termsOf(const Transcript& transcript, DecimalComma comma) {
  return TermScanner(transcript, comma).scan();
}

bool hasLetter(std::string_view text) {
  for (size_t offset = 0; offset < text.size(); offset += characterAt(text, offset).length) {
    if (isAlphabetic(characterAt(text, offset))) return true;
  }
  return false;
}

}  // namespace whilec::exercise
