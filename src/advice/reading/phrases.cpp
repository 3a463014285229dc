#include "advice/reading/phrases.h"

#include <algorithm>

#include "lang/basic/line.h"
#include "syntax/characters.h"

namespace whilec::advice {
namespace {

Meaning meaningOf(Action action, const LanguageStyle& style) {
  switch (action) {
    case Action::Declare: return Meaning::Declare;
    case Action::Goto: return Meaning::Goto;
    case Action::Guard: return Meaning::Guard;
    case Action::Program: return Meaning::Program;
    case Action::Begin: return Meaning::Begin;
    case Action::While:
    case Action::For: return Meaning::While;
    case Action::Repeat: return Meaning::Repeat;
    case Action::If: return Meaning::If;
    case Action::ElseIf: return Meaning::ElseIf;
    case Action::Else: return Meaning::Else;
    case Action::End: return Meaning::End;
    case Action::Until: return Meaning::Until;
    case Action::Done: return style.endLoop == style.endIf ? Meaning::End : Meaning::EndLoop;
    case Action::EndIf: return style.endLoop == style.endIf ? Meaning::End : Meaning::EndIf;
    default: return Meaning::Skip;  // What a sound simple statement does is of no account.
  }
}

int widthOf(std::string_view blanks) {
  constexpr int kTab = 4;
  return static_cast<int>(blanks.size()) + (kTab - 1) * static_cast<int>(std::ranges::count(blanks, '\t'));
}

class PhraseReader {
 public:
  PhraseReader(Situation& context, Phrasing& reading)
      : context_(context),
        style_(context.style),
        cursor_{context, reading.words},
        phrases_(reading.phrases) {}

  void run() {
    while (!cursor_.at(Word::Kind::End)) {
      const size_t start = cursor_.position;
      const syntax::StatementId sound = cursor_.word().statement;
      Phrase phrase = cursor_.at(Word::Kind::Statement) ? Phrase() : readLoosely();
      if (sound && !addsTo(phrase, cursor_.words[start])) {
        cursor_.position = start;
        phrase = takeSound(sound);
      }
      place(phrase, cursor_.words[start].startsLine);
      if (phrase.match) interpret(phrase);
      followRepeats(phrase);
      phrase.leader = static_cast<uint32_t>(phrases_.size());
      phrases_.push_back(std::move(phrase));
    }
  }

 private:
  // Whether the loose reading of a statement that parses has more to say than the parser's.
  bool addsTo(const Phrase& phrase, const Word& first) const {
    if (!phrase.match || phrase.meaning == Meaning::Unknown) return false;
    if (phrase.span.end() > context_.syntax.statements[first.statement].span.end()) return true;
    // Two words side by side are one unknown name there, which says as much.
    const auto isGap = [](const LooseTerm& term) { return term.slip == Slip::MissingOperator; };
    return first.isRefused && std::ranges::none_of(phrase.match->terms, isGap);
  }

  Phrase takeSound(syntax::StatementId id) {
    const syntax::Statement& statement = context_.syntax.statements[id];
    Phrase phrase{
        .meaning = meaningOf(statement.action, style_), .span = statement.span, .core = statement.span};
    do {
      cursor_.take();
    } while (!cursor_.at(Word::Kind::End) && cursor_.word().span.offset < statement.span.end());
    if (!style_.numbersLines) return phrase;
    phrase.lineNumber = context_.syntax.lineNumbers[id];
    if (const auto number = lang::basic::readLineNumber(phrase.span.in(context_.source)))
      phrase.core = lang::basic::spanOf(context_.source, number->rest);
    return phrase;
  }

  Phrase readLoosely() {
    Phrase phrase;
    const uint32_t start = cursor_.word().span.offset;
    if (cursor_.at(Word::Kind::LineNumber)) phrase.number = cursor_.take();
    if (exists(phrase.number) && cursor_.atLineEnd()) {
      phrase.core = phrase.number.after();
    } else {
      phrase.match = std::make_unique<Match>(matchHabit(cursor_));
      phrase.meaning = phrase.match->habit->meaning;
      phrase.core = phrase.match->span;
      cursor_.position = phrase.match->endWord;
      takeTerminator(phrase);
    }
    phrase.span = between(start, cursor_.endOfPrevious());
    return phrase;
  }

  void takeTerminator(Phrase& phrase) {
    if (phrase.meaning == Meaning::Label) return;
    // While's ';' may stand on a later line.
    const bool mayGoOn = cursor_.at(";") && !style_.isLineBased;
    for (bool isFirst = true; cursor_.atAny(";,:.)") && !cursor_.atOwnAssignSign() &&
                              (!cursor_.atLineEnd() || (isFirst && mayGoOn));
         isFirst = false) {
      const Span mark = cursor_.take();
      phrase.terminator = isFirst ? mark : phrase.terminator.through(mark);
    }
  }

  void place(Phrase& phrase, bool startsLine) const {
    const Phrase* previous = phrases_.empty() ? nullptr : &phrases_.back();
    const bool isPrefixed = previous != nullptr && previous->startsLine &&
                            (previous->meaning == Meaning::Bullet || previous->meaning == Meaning::Label);
    phrase.startsLine = startsLine || isPrefixed || previous == nullptr;
    if (!startsLine && previous != nullptr) {
      const bool isInside = opens(previous->meaning) || parts(previous->meaning);
      phrase.lineNumber = previous->lineNumber;
      phrase.indent = previous->indent;
      phrase.inlineDepth = std::max(
          0, previous->inlineDepth + (isInside ? 1 : 0) - (phrase.meaning >= Meaning::ElseIf ? 1 : 0));
    } else if (style_.numbersLines) {
      const uint32_t start = tokenBefore(context_.source, phrase.core.offset).end();
      phrase.indent =
          start > phrase.span.offset ? widthOf(between(start, phrase.core.offset).in(context_.source)) : 0;
    } else {
      phrase.indent = widthOf(indentationAt(context_.source, phrase.span.offset));
    }
    if (!exists(phrase.number)) return;
    // The letter O counts as a zero.
    for (const char digit : phrase.number.in(context_.source).substr(0, 15)) {
      if (digit != '+' && !syntax::isNameCharacter(digit)) break;
      phrase.lineNumber = phrase.lineNumber * 10 + (syntax::isDigit(digit) ? digit - '0' : 0);
    }
  }

  // Settles what the words alone leave open, by what stands round them.
  void interpret(Phrase& phrase) {
    const Match& match = *phrase.match;
    const bool hasOpening = match.has(Part::Then) || match.has(Part::Open);
    const bool followsHeading =
        !phrase.startsLine && (opens(phrases_.back().meaning) || parts(phrases_.back().meaning));
    if (style_.numbersLines && phrase.meaning == Meaning::If && !hasOpening && cursor_.atLineEnd())
      phrase.meaning = Meaning::Guard;
    if (style_.numbersLines && phrase.meaning == Meaning::End && followsHeading && match.has(Part::Key))
      phrase.meaning = Meaning::Stop;

    // A label may be called "start" or "loop".
    const bool hasColon =
        match.has(Part::Key) && between(match[Part::Key].end(), phrase.span.end()).in(context_.source) == ":";
    if (style_.numbersLines && hasColon && phrase.meaning != Meaning::Else &&
        phrase.meaning != Meaning::Print)
      phrase.meaning = Meaning::Label;

    const bool mayEndLoop = match.has(Habit::kNegated) || match.has(Habit::kGuess) ||
                            (!repeats_.empty() && phrase.indent <= repeats_.back());
    if (phrase.meaning == Meaning::While && !repeats_.empty() && !hasOpening && mayEndLoop)
      phrase.meaning = Meaning::Until;

    const bool thenOpens = style_.opener.empty() && !style_.numbersLines &&
                           (match.has(Part::Then) || phrase.meaning == Meaning::Else);
    phrase.isOpenEnded = match.has(Part::Open) ? match[Part::Open].in(context_.source) == ":" : !thenOpens;
    declareVariables(phrase.meaning, match);
  }

  void followRepeats(const Phrase& phrase) {
    if (phrase.meaning == Meaning::Repeat) repeats_.push_back(phrase.indent);
    if (!closes(phrase.meaning) || repeats_.empty()) return;
    if (phrase.meaning == Meaning::Until || phrase.indent < repeats_.back()) repeats_.pop_back();
  }

  void declareVariables(Meaning meaning, const Match& match) {
    const bool sets = style_.numbersLines &&
                      (meaning == Meaning::Assign || meaning == Meaning::Read || meaning == Meaning::Count);
    if (sets && match.has(Part::Name)) context_.declare(match[Part::Name].in(context_.source), Type::Real);
    if (!sets && (meaning != Meaning::Declare || style_.numbersLines) &&
        !(meaning == Meaning::Read && match.has(Part::Type)))
      return;
    for (const Match::Item& item : match.items) {
      const Span type = exists(item.type) ? item.type : match[Part::Type];
      if (match[item.term].form != Form::Name) continue;
      context_.declare(match[item.term].span.in(context_.source),
                       exists(type) ? typeNamed(context_, type) : Type::Unknown);
    }
  }

  Situation& context_;
  const LanguageStyle& style_;
  WordCursor cursor_;
  std::vector<Phrase>& phrases_;
  std::vector<int> repeats_;  // the indentation of each open loop that tests at its end
};

}  // namespace

Phrasing readPhrases(Situation& context) {
  Phrasing reading{scanWords(context), {}};
  PhraseReader(context, reading).run();
  return reading;
}

}  // namespace whilec::advice
