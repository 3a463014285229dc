// Reading and printing. Each of our languages takes one thing at a time.
#include <fmt/format.h>

#include <algorithm>

#include "advice/writing/statements.h"
#include "advice/writing/values.h"
#include "syntax/characters.h"

namespace whilec::advice {
namespace {

constexpr size_t kEnd = std::string_view::npos;

// The slips of a statement that has the language's own form but for its word and its punctuation.
struct CallSlips {
  Slip foreignWord;
  Slip form;
  Slip list;
};
constexpr CallSlips kReadSlips{Slip::ForeignInput, Slip::ReadForm, Slip::ReadList};
constexpr CallSlips kPrintSlips{Slip::ForeignOutput, Slip::PrintForm, Slip::PrintList};

// Mends the word, and what stands before the first operand and after the last.
void mendCall(Mender& mender, const LanguageStyle::Call& own, const CallSlips& slips, Span operands,
              bool isReshaped) {
  const Match& match = mender.match();
  const Span word = match[Part::Key];
  const Span opening = between(word.end(), operands.offset);
  const Span closing = between(operands.end(), match.span.end());
  const bool opens = trimmed(mender.written(opening)) == trimmed(own.open);
  const bool closes = trimmed(mender.written(closing)) == own.close;
  const bool isPlain = opens && (closes || !own.close.empty()) && !isReshaped &&
                       tokenAt(mender.source, word.offset).length == word.length;
  FoundSlip* foreign = mender.keyword(word, own.word, isPlain ? Slip::ForeignKeyword : slips.foreignWord);
  if (opens && closes) return;

  const bool isForeign = foreign != nullptr;
  if (isForeign) foreign->join();
  std::vector<Edit> edits{smallestEdit(mender.source, opening, own.open),
                          smallestEdit(mender.source, closing, own.close)};
  const Span written = trimmed(mender.source, opening);
  const Span next = written.length > 0 ? written : tokenAt(mender.source, operands.offset);
  const Fillings arguments{{"word", mender.context.quoted(word)},
                           {"instruction", mender.context.quoted(word)},
                           {"keyword", mender.context.quoted(word)}};
  const bool isHalf = !own.close.empty() && (opens || (closes && written.length == 0));
  const bool isExtra = trimmed(own.open).empty() && !mender.written(written).ends_with('(');
  const Slip slip = isHalf    ? (opens ? Slip::MissingClose : Slip::MissingOpen)
                    : isExtra ? Slip::ExtraToken
                              : slips.form;
  const Span place = slip == Slip::MissingClose                 ? closing
                     : slip == slips.form && !own.close.empty() ? word
                                                                : next;
  // In a longer expression the bracket may belong elsewhere. And a last digit may be its key without Shift.
  const bool isGuess = match.has(Habit::kGuess) ||
                       (isHalf && (mender.written(operands).find_first_of("()") != kEnd ||
                                   syntax::isDigit(mender.written(between(0, operands.end())).back())));
  mender.mend(slip, place, std::move(edits), arguments).guess(isGuess).silence(isForeign).join();
}

void reportList(Mender& mender, Slip slip, Span first, Span second,
                const std::vector<std::string>& statements) {
  const Match& match = mender.match();
  const Span mark = trimmed(mender.source, between(first.end(), std::max(first.end(), second.offset)));
  Span place = !mender.style.isLineBased ? match[Part::Key] : mark.length > 0 ? mark : second;
  if (!mender.style.isLineBased && match.gaps > 0 && mark.length == 0) {
    // With no mark between them, they may not be meant as a list.
    slip = slip == Slip::ReadList ? Slip::MissingClose : Slip::MissingOperator;
    place = tokenAt(mender.source, second.offset);
  }
  const bool isSaid = !mender.style.isLineBased && !match.isMisspelt &&
                      !mender.context.isKeyword(mender.written(match[Part::Key]));
  mender.rewrite(slip, place, match.span, mender.sequence(statements)).guess(match.gaps > 0).silence(isSaid);
}

// A text in quotes, or a variable of that type.
bool isTextOr(const Mender& mender, TermId id, Type type) {
  const LooseTerm& term = mender.match()[id];
  return term.form == Form::Text ||
         (term.form == Form::Name && mender.context.typeOf(mender.written(term.span)) == type);
}

// The operands of a sum, unless it has no text in it.
std::vector<TermId> joinedParts(const Mender& mender, TermId id) {
  const LooseTerm& term = mender.match()[id];
  if (term.form != Form::Add && !(term.form == Form::Brackets && term.slip == Slip::None)) return {id};
  std::vector<TermId> parts = joinedParts(mender, term.left);
  if (term.right) std::ranges::copy(joinedParts(mender, term.right), std::back_inserter(parts));
  const bool hasText =
      std::ranges::any_of(parts, [&](TermId part) { return isTextOr(mender, part, Type::String); });
  return hasText ? parts : std::vector{id};
}

// Where the next "%d" or "{name}" is, and how long.
std::pair<size_t, size_t> findGap(std::string_view format, bool hasBraces) {
  for (size_t start = 0; (start = format.find(hasBraces ? '{' : '%', start)) != kEnd; ++start) {
    const size_t last =
        hasBraces ? format.find('}', start) : format.find_first_not_of("0123456789.l", start + 1);
    if (last != kEnd && (hasBraces || std::string_view("dfisucg").find(format[last]) != kEnd))
      return {start, last + 1 - start};
  }
  return {kEnd, 0};
}

// Empty unless the first item is a text with gaps for the others.
std::vector<std::string> fillFormat(const Mender& mender, std::span<const TermId> items) {
  const LooseTerm& first = mender.match()[items[0]];
  const bool hasBraces = first.slip == Slip::Format;
  if (first.form != Form::Text || (!hasBraces && items.size() == 1)) return {};
  std::string_view format = insideQuotes(mender.written(first.span).substr(hasBraces ? 1 : 0));
  if (!hasBraces && findGap(format, false).first == kEnd) return {};
  std::vector<std::string> pieces;
  for (items = items.subspan(1); !format.empty();) {
    const auto [start, length] =
        hasBraces || !items.empty() ? findGap(format, hasBraces) : std::pair(kEnd, size_t{0});
    if (start > 0) pieces.push_back(fmt::format("\"{}\"", format.substr(0, start)));
    if (start == kEnd) break;
    pieces.push_back(hasBraces ? std::string(format.substr(start + 1, length - 2)) : mender.mended(items[0]));
    items = items.subspan(hasBraces ? 0 : 1);
    format.remove_prefix(start + length);
  }
  return pieces;
}

void printNothing(Mender& mender) {
  const Match& match = mender.match();
  const LanguageStyle::Call& own = mender.style.print;
  const bool isOwn = mender.context.isKeyword(mender.written(match[Part::Key]));
  if (!mender.style.printsTexts) {
    mender.refuse(isOwn ? Slip::Unexplained : Slip::ForeignOutput, match[Part::Key]);
    return;
  }
  mender.keyword(match[Part::Key], own.word);
  // After an arrow the value may just be missing.
  mender.rewrite(Slip::PrintNothing, match[Part::Key], match.span, mender.call(own, R"("\n")"))
      .guess(match.has(Part::Sign));
}

// For a language that cannot print texts.
void printOnlyValues(Mender& mender, std::vector<std::string> values, Slip slip) {
  std::erase_if(values, [](const std::string& value) { return value.starts_with('"'); });
  for (std::string& value : values) value = mender.call(mender.style.print, value);
  const Span word = mender.match()[Part::Key];
  const Fillings arguments{
      {"word", slip == Slip::TextOutput ? quote(mender.style.print.word) : mender.context.quoted(word)}};
  (values.empty() ? mender.remove(slip, word, arguments)
                  : mender.rewrite(slip, word, mender.match().span, mender.sequence(values), arguments))
      .guess();
}

}  // namespace

void mendPrint(Mender& mender) {
  const Match& match = mender.match();
  const LanguageStyle& style = mender.style;
  if (match.items.empty()) return printNothing(mender);
  std::vector<TermId> items;
  for (const Match::Item& item : match.items) {
    const std::vector<TermId> parts = joinedParts(mender, item.term);
    const bool canJoin =
        !mender.context.spell(Type::String).empty() && std::ranges::all_of(parts, [&](TermId part) {
          return isTextOr(mender, part, Type::String) || isTextOr(mender, part, Type::Character) ||
                 isTextOr(mender, part, Type::Unknown);
        });
    std::ranges::copy(canJoin ? std::vector{item.term} : parts, std::back_inserter(items));
  }

  std::vector<std::string> values;
  bool dropsText = false;
  for (const TermId item : items) {
    const bool isDropped =
        match[item].form == Form::Text && (!style.printsTexts || match[item].slip == Slip::Format);
    if (!isDropped) mendValue(mender, item, Use::Printed);
    values.push_back(isDropped ? "\"\"" : mender.mended(item));
    dropsText = dropsText || (isDropped && match[item].slip != Slip::UnquotedLineEnd);
  }
  const std::vector<std::string> filled = fillFormat(mender, items);
  if (!filled.empty()) values = filled;
  const bool isOwn = mender.context.isKeyword(mender.written(match[Part::Key]));
  if (dropsText && !style.printsTexts)
    return printOnlyValues(mender, values, filled.empty() || isOwn ? Slip::TextOutput : Slip::ForeignOutput);
  if (!style.printsTexts) std::erase(values, "\"\"");  // 'write' ends its line anyway

  const Span first = match[items[0]].span;
  const bool isList = items.size() > 1 || !filled.empty();
  const Span operands =
      items.size() > 1 ? match[match.items[0].term].span.through(match[match.items.back().term].span) : first;
  // Brackets round a number are no slip where any expression may have them.
  const bool hasOwnBrackets = isOwn && style.numbersLines && !isList && match[items[0]].form != Form::Text &&
                              !match.has(Part::Sign) &&
                              mender.written(tokenBefore(mender.source, first.offset)) == "(";
  if (hasOwnBrackets && first.end() == match.span.end())
    mender.mend(Slip::UnclosedBracket, tokenBefore(mender.source, first.offset), {{first.after(), ")"}})
        .guess();
  if (!hasOwnBrackets) mendCall(mender, style.print, kPrintSlips, operands, isList);
  for (std::string& value : values) value = mender.call(style.print, value);
  if (!filled.empty()) {
    mender.rewrite(Slip::Format, first, match.span, mender.sequence(values)).guess();
  } else if (isList) {
    reportList(mender,
               items.size() > match.items.size() && style.isLineBased ? Slip::JoinedList : Slip::PrintList,
               first, match[items[1]].span, values);
  }
}

void mendPrintedWords(Mender& mender) {
  const Match& match = mender.match();
  const Span words = match[Part::Rest];
  std::string_view text = mender.written(words);
  const bool isEnclosed =
      trimmed(mender.written(between(match[Part::Key].end(), words.offset))).ends_with('(');
  if (text.ends_with(';')) text.remove_suffix(1);
  if (isEnclosed && text.ends_with(')')) text.remove_suffix(1);
  const bool isUnopened = text.ends_with('"');
  if (isUnopened) text.remove_suffix(1);

  // A variable at the end is the value that the words announce.
  const std::string_view last =
      mender.written(tokenBefore(mender.source, words.offset + static_cast<uint32_t>(text.size())));
  const bool hasValue = !isUnopened && mender.context.isVariable(last);
  std::vector<std::string> values{
      fmt::format("\"{}\"", text.substr(0, text.size() - (hasValue ? last.size() : 0)))};
  if (hasValue) values.emplace_back(last);
  if (!mender.style.printsTexts) return printOnlyValues(mender, values, Slip::TextOutput);
  for (std::string& value : values) value = mender.call(mender.style.print, value);
  mender.keyword(match[Part::Key], mender.style.print.word);
  const Span place = isUnopened ? Span{words.offset + static_cast<uint32_t>(text.size()), 1} : words;
  mender
      .rewrite(isUnopened ? Slip::UnopenedText : Slip::UnquotedText, place, match.span,
               mender.sequence(values))
      .guess(hasValue || isUnopened);
}

void mendRead(Mender& mender) {
  const Match& match = mender.match();
  const LanguageStyle& style = mender.style;
  std::vector<std::string> statements;
  if (match.has(Part::Name)) {
    const bool asks = match.has(Part::Rest);
    if (asks && style.printsTexts)
      statements.push_back(
          mender.call(style.print, fmt::format("\"{}\"", insideQuotes(mender.written(match[Part::Rest])))));
    statements.push_back(mender.call(style.read, mender.written(match[Part::Name])));
    mender.rewrite(Slip::ReadAsValue, match[Part::Key], match.span, mender.sequence(statements))
        .guess(match.has(Habit::kGuess) || (asks && !style.printsTexts));
    return;
  }

  std::vector<Span> variables;
  Span prompt;
  for (const Match::Item& item : match.items) {
    const LooseTerm& term = match[item.term];
    const std::string_view text = mender.written(term.span);
    if (term.form == Form::Text && text.find('%') != kEnd) continue;  // scanf's format
    if (term.form == Form::Text) {
      prompt = term.span;
      if (!style.printsTexts) continue;
      mendValue(mender, item.term, Use::Printed);
      statements.push_back(mender.call(style.print, mender.mended(item.term)));
    } else if (term.form == Form::Name || term.form == Form::Element ||
               (term.form == Form::Invalid && term.sign.length > 0)) {
      mendValue(mender, item.term);
      variables.push_back(term.span);
      if (match.has(Part::Type))
        statements.push_back(
            fmt::format("{} {}", mender.context.spell(typeNamed(mender.context, match[Part::Type])), text));
      statements.push_back(mender.call(style.read, text));
    } else {
      const bool isExpression =
          syntax::isInfix(term.form) && match[term.left].form == Form::Name && term.sign.length > 0;
      mender.refuse(isExpression ? Slip::ReadExpression : Slip::Unexplained,
                    isExpression ? term.sign : match.span);
      return;
    }
  }

  const Span operands = match[match.items[0].term].span.through(match[match.items.back().term].span);
  mendCall(mender, style.read, kReadSlips,
           match.has(Part::Type) ? match[Part::Type].through(operands) : operands, match.items.size() > 1);
  if (variables.empty()) {
    mender.refuse(Slip::Prompt, operands).join();
  } else if (exists(prompt) || match.has(Part::Type)) {
    mender
        .rewrite(exists(prompt) ? Slip::Prompt : Slip::DeclarationInRead,
                 exists(prompt) ? prompt : match[Part::Type], match.span, mender.sequence(statements))
        .guess(!style.printsTexts);
  } else if (match.items.size() > 1) {
    reportList(mender, Slip::ReadList, variables[0], variables.back(), statements);
  }
}

}  // namespace whilec::advice
