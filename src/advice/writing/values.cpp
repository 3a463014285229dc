#include "advice/writing/values.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "advice/reading/characters.h"
#include "support/unicode.h"
#include "syntax/characters.h"

namespace whilec::advice {
namespace {

constexpr size_t kNpos = std::string_view::npos;

// One to three digits, and then groups of three, each after the same mark.
bool hasThousandsMarks(std::string_view number) {
  const size_t first = number.find_first_not_of("0123456789");
  if (first == 0 || first > 3 || number[0] == '0' || (number.size() - first) % 4 != 0 ||
      syntax::isLetter(number[first]))
    return false;
  for (size_t place = first; place < number.size(); ++place) {
    if ((place - first) % 4 == 0 ? number[place] != number[first] : !syntax::isDigit(number[place]))
      return false;
  }
  return true;
}

std::string replaced(std::string_view text, std::string_view unwanted, std::string_view wanted) {
  std::string result;
  for (const char byte : text) result += unwanted.find(byte) == kNpos ? std::string_view(&byte, 1) : wanted;
  return result;
}

void mendNumber(Mender& mender, Span span) {
  const Span digits = mender.written(span).starts_with('-') ? Span{span.offset + 1, span.length - 1} : span;
  const std::string_view text = mender.written(digits);
  const auto respell = [&](Slip slip, std::string own) -> FoundSlip& {
    return mender.mend(slip, digits, {{digits, std::move(own)}}, {{"number", quote(text)}});
  };
  const size_t marks = text.size() - static_cast<size_t>(std::ranges::count_if(text, syntax::isDigit));
  const bool isFraction = marks == 1 && text.find_first_of(".,") != kNpos;
  if (marks == 0 ||
      (mender.style.numbersLines && marks == static_cast<size_t>(std::ranges::count(text, ' '))))
    return;
  if (text.find_first_of("oO") != kNpos) {
    respell(Slip::LetterForDigit, replaced(text, "oO", "0"));
  } else if (hasThousandsMarks(text) &&
             !(isFraction && mender.style.hasFractions && text.find('.') != kNpos)) {
    respell(Slip::Thousands, replaced(text, ".,_' ", "")).guess(isFraction);
  } else if (isFraction && !mender.style.hasFractions) {
    mender.refuse(Slip::Fraction, digits);
  } else if (isFraction) {
    if (text.find(',') != kNpos) respell(Slip::DecimalComma, replaced(text, ",", "."));
    if (text[0] == '.' && mender.style.minds(Slip::LeadingPoint))
      respell(Slip::LeadingPoint, '0' + std::string(text));
  } else if (text.find_first_of("eE") != kNpos && text.find('x') == kNpos) {
    const std::string inFull = fmt::format("{}", std::strtod(std::string(text).c_str(), nullptr));
    const bool canWrite = inFull.find_first_of(mender.style.hasFractions ? "ei" : "ei.") == kNpos;
    respell(Slip::Exponent, inFull).guess().isMended = canWrite;
  } else {
    mender.refuse(Slip::MalformedNumber, digits);
  }
}

// The length of the quote with which a text begins or ends, plain or pasted.
size_t quoteLength(std::string_view text, bool atEnd) {
  size_t offset = atEnd && !text.empty() ? text.size() - 1 : 0;
  while (offset > 0 && (text[offset] & 0xC0) == 0x80) --offset;
  const std::optional<Pasted> pasted = pastedAt(text, offset);
  const std::string_view usual = pasted ? pasted->usual : text.substr(offset, 1);
  return usual != "'" && usual != "\"" ? 0 : pasted ? pasted->length : 1;
}

std::string withEscapes(std::string_view inside, bool refusesUnknown) {
  std::string escaped;
  for (size_t index = 0; index < inside.size(); ++index) {
    if (inside[index] == '\\' && index + 1 < inside.size()) {
      escaped +=
          refusesUnknown && std::string_view("nt\"\\").find(inside[index + 1]) == kNpos ? "\\\\" : "\\";
      ++index;
    } else if (inside[index] == '"') {
      escaped += '\\';
      if (inside.substr(index + 1).starts_with('"')) ++index;  // as BASIC writes one quote
    }
    escaped += inside[index];
  }
  return escaped;
}

void mendText(Mender& mender, Span span) {
  const std::string_view text = mender.written(span);
  const std::optional<Pasted> pasted = pastedAt(text, 0);
  const bool isSingle = (pasted ? pasted->usual[0] : text[0]) == '\'';
  const size_t opening = quoteLength(text, false);
  const size_t closing = quoteLength(text.substr(opening), true);
  const bool isClosed = closing > 0 && (isSingle || text.back() != '\'');
  const std::string_view inside = isClosed ? insideQuotes(text) : text.substr(opening);
  const bool isCharacter = isSingle && !mender.context.spell(Type::Character).empty() &&
                           inside.size() == (inside.starts_with('\\') ? 2U : 1U);
  const std::string escaped =
      isCharacter ? std::string(inside) : withEscapes(inside, mender.style.minds(Slip::UnknownEscape));
  const std::string own = fmt::format("{0}{1}{0}", isCharacter ? '\'' : '"', escaped);
  if (own == text) return;

  const Span last{span.end() - static_cast<uint32_t>(closing), static_cast<uint32_t>(closing)};
  if (!isClosed) {
    mender.mend(Slip::UnclosedText, span, {smallestEdit(mender.source, span, own)});
  } else if (pasted || closing > 1) {
    mender.mend(Slip::Pasted, pasted ? Span{span.offset, pasted->length} : last, {{span, own}});
  } else if (isSingle) {
    mender.mend(Slip::SingleQuotes, span, {{span, own}});
  } else if (inside.find('"') == kNpos) {
    const Edit edit = smallestEdit(mender.source, span, own);
    mender.mend(Slip::UnknownEscape, {span.offset + static_cast<uint32_t>(text.find('\\')), 1}, {edit})
        .guess();
  } else if (inside.find('"') + 1 == inside.size()) {
    mender.mend(Slip::Doubled, last, {{last, ""}});
  } else {
    mender.mend(Slip::InnerQuote, span, {{span, own}}).guess();
  }
}

bool isLiteral(const LooseTerm& term) { return term.form == Form::Number || term.form == Form::Text; }

TermId withoutBrackets(const Match& match, TermId term) {
  while (match[term].form == Form::Brackets) term = match[term].left;
  return term;
}

// The whole comparison that stands nearest to one end of a chain of links.
TermId nearestComparison(const Match& match, TermId term, bool fromRight) {
  const LooseTerm& found = match[withoutBrackets(match, term)];
  if (syntax::isComparison(found.form))
    return found.right && match[found.left].slip != Slip::MissingSubject ? withoutBrackets(match, term)
                                                                         : TermId();
  if (!syntax::isLogical(found.form)) return {};
  const TermId near = nearestComparison(match, fromRight ? found.right : found.left, fromRight);
  return near ? near : nearestComparison(match, fromRight ? found.left : found.right, fromRight);
}

}  // namespace

void mendValue(Mender& mender, TermId term, Use use) {
  mender.style.isPrefix ? mendPrefix(mender, term, use) : mendInfix(mender, term, use);
}

std::string_view insideQuotes(std::string_view text) {
  const bool isDoubled = text.size() > 4 && text.starts_with("''") && text.ends_with("''");
  text.remove_prefix(isDoubled ? 2 : quoteLength(text, false));
  text.remove_suffix(isDoubled ? 2 : quoteLength(text, true));
  return text;
}

void mendLeaf(Mender& mender, TermId leaf, Use use) {
  const LooseTerm& term = mender.match()[leaf];
  const Situation& context = mender.context;
  const std::string_view text = mender.written(term.span);
  const bool holdsTexts = !context.spell(Type::String).empty();
  if (term.slip == Slip::Pi) {
    mender.mend(term.slip, term.span, {{term.span, "3.14159265358979"}}).isMended = mender.style.hasFractions;
  } else if (term.form == Form::Number) {
    mendNumber(mender, term.span);
  } else if (term.form == Form::Truth) {
    const bool isTrue = std::string_view("tvi").find(syntax::toLower(text[0])) != kNpos;
    if (context.spell(Type::Boolean).empty())
      mender.mend(Slip::TruthValue, term.span, {{term.span, isTrue ? "1" : "0"}});
  } else if (term.form == Form::Name) {
    if (context.isKeyword(text) && !mender.style.numbersLines) mender.refuse(Slip::KeywordAsName, term.span);
  } else if (term.form != Form::Text) {
    const uint32_t end = term.span.end();
    const Span rest = trimmed(mender.source, between(end, lineAt(mender.source, end).end()));
    const Span place =
        term.sign.length > 0 || rest.length == 0 ? term.sign : tokenAt(mender.source, rest.offset);
    mender.refuse(term.slip, place, {{"keyword", quote(mender.style.ifWord)}}).join();
  } else if (!holdsTexts && (use != Use::Printed || !mender.style.printsTexts)) {
    mender.refuse(use == Use::Assigned ? Slip::TextAssigned : Slip::TextValue, term.span);
  } else if (term.slip == Slip::UnquotedLineEnd) {
    mender.mend(term.slip, term.span, {{term.span, R"("\n")"}});
  } else if (term.slip == Slip::Format) {
    mender.refuse(term.slip, term.span);
  } else {
    mendText(mender, term.span);
  }
}

std::optional<std::string> powerAsProduct(const Mender& mender, const LooseTerm& power,
                                          const std::string& base) {
  const std::string_view sign = mender.written(power.sign);
  const std::string_view exponent = power.right ? mender.written(mender.match()[power.right].span)
                                    : sign == "³" || sign == "^3" ? "3"
                                                                  : "2";
  if (exponent != "2" && exponent != "3") return std::nullopt;
  const std::string square = mender.operation(Form::Multiply, base, base);
  return exponent == "2" ? square : mender.operation(Form::Multiply, square, base);
}

std::string remainderTest(const Mender& mender, const LooseTerm& test, std::string_view left,
                          std::string_view right) {
  return mender.comparison(test.form, mender.operation(Form::Remainder, left, test.right ? right : "2"), "0");
}

std::optional<HalfComparison> findHalfComparison(const Mender& mender, const LooseTerm& link, TermId side) {
  const Match& match = mender.match();
  const LooseTerm& term = match[withoutBrackets(match, side)];
  const bool lacksSubject = syntax::isComparison(term.form) && match[term.left].slip == Slip::MissingSubject;
  // Where any number is a condition, only a constant is unlikely to be meant as one.
  const bool isBare = mender.style.minds(Slip::BareCondition)
                          ? levelOf(term.form) > levelOf(Form::Less) && term.form != Form::Truth
                          : isLiteral(term);
  if (!lacksSubject && !isBare) return std::nullopt;
  const bool isRight = side == link.right;
  const TermId whole = nearestComparison(match, isRight ? link.left : link.right, isRight);
  if (!whole) return std::nullopt;
  const LooseTerm& model = match[whole];
  // In While the checker tells the others, since it knows the types.
  if (!lacksSubject && mender.style.hasFrame && model.form != Form::NotEqual) return std::nullopt;
  const bool isTurned = isLiteral(match[model.left]);
  if (!isRight)
    return HalfComparison{side, isTurned ? model.left : model.right, isTurned ? Form::Equal : model.form};
  return HalfComparison{side, isTurned ? model.right : model.left, lacksSubject ? term.form : model.form};
}

bool meansNeither(const Mender& mender, const LooseTerm& link) {
  const std::optional<HalfComparison> half = findHalfComparison(mender, link, link.right);
  return link.form == Form::Or && half && half->relation == Form::NotEqual;
}

}  // namespace whilec::advice
