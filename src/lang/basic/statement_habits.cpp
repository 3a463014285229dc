// The instructions of other BASICs, and their ways with `let`, `read` and `print`.
#include <fmt/format.h>

#include "lang/basic/habits.h"
#include "lang/basic/messages.h"
#include "lang/habits/messages.h"
#include "lang/renaming.h"
#include "syntax/characters.h"
#include "syntax/messages.h"
#include "syntax/suggest.h"

namespace whilec::lang::basic {
namespace {

using habits::Word;

constexpr Message<> kComment =
    defineMessage("foreign-comment", "a comment is a line of its own that begins with the number 0");
constexpr Message<2> kOtherName =
    defineMessage("foreign-instruction", "there is no {word}: this instruction is called {own}");
constexpr Message<1> kSpaceAfter =
    defineMessage("missing-space", "expected a space after the instruction {word}");
constexpr Message<2> kNoneBelongs = defineMessage("extra-token", "no {token} belongs after {before}");
constexpr Message<> kLetForm = defineMessage("let-form", "an assignment is written 'let name = value'");
constexpr Message<> kNeedsLet = defineMessage("missing-let", "an assignment begins with 'let'");
constexpr Message<> kIfFirst = defineMessage(
    "if-after-instruction", "'if' goes on a line of its own, before the instruction that depends on it");
constexpr Message<> kSecondNumber = defineMessage("second-line-number", "a line has only one number");
constexpr Message<> kOnePerLine = defineMessage(
    "one-instruction-a-line", "a line holds one instruction: give each a line and a number of its own");
constexpr Message<1> kNoTerminator =
    defineMessage("sign-at-line-end", "an instruction ends with its line, without {sign}");
constexpr Message<1> kAssignSign =
    defineMessage("assignment-sign", "'let' assigns with '=', not with {sign}");
constexpr Message<2> kNoShorthand =
    defineMessage("no-shorthand", "there is no {sign}: write the whole assignment, {assignment}");
constexpr Message<> kInputIsNoValue =
    defineMessage("read-as-value", "reading is an instruction of its own: write 'read' and the register");
constexpr Message<> kNoPrompt =
    defineMessage("read-with-prompt", "'read' shows no text: 'print' the question on the line before");
constexpr Message<> kReadOne =
    defineMessage("read-list", "each 'read' takes one register: give each a line of its own");
constexpr Message<1> kNoBrackets =
    defineMessage("call-brackets", "{instruction} is not a function, and takes no brackets");
constexpr Message<> kPrintOne = defineMessage(
    "print-list", "each 'print' takes one text or one expression: give each a 'print' on a line of its own");
constexpr Message<> kPrintNothing =
    defineMessage("print-nothing", "'print' needs something to print: for a new line, write 'print \"\\n\"'");
constexpr Message<> kSingleQuotes =
    defineMessage("single-quotes", "a text stands between double quotes, not single ones");
constexpr Message<> kOnlyNumbers = defineMessage(
    "text-in-register", "a register holds only a number: a text can only be printed, as in 'print \"Anna\"'");

constexpr Message<1> kNoGosub =
    defineMessage("no-subroutines",
                  "there is no {word}, and there are no subroutines: keep the line to come back to in a "
                  "register, 'goto' the subroutine, and end that with 'goto' and the register");
constexpr Message<1> kNoReturn =
    defineMessage("no-subroutines",
                  "there is no {word}: 'goto' the line to come back to, whose number a register may hold");
constexpr Message<1> kNoDim = defineMessage(
    "no-declarations",
    "there is no {word}, and there are no arrays: a register needs no declaration, and holds one number");
constexpr Message<1> kNoData = defineMessage(
    "no-data", "there is no {word}: 'read' takes its numbers from the input, and 'let' sets fixed ones");
constexpr Message<1> kNoScreen = defineMessage(
    "no-screen", "there is no {word}: a program can only print text and numbers, so leave this line out");
constexpr Message<1> kNoRandom = defineMessage(
    "no-random", "there is no {word}, and there are no random numbers: 'read' a number, or work one out");
constexpr Message<1> kNoBreak =
    defineMessage("no-break", "there is no {word}: 'goto' the line at which the program should go on");
constexpr Message<1> kNoSwitch =
    defineMessage("no-switch", "there is no {word}: 'goto' can work out its line, as in 'goto 100 * i'");
constexpr Message<1> kCommand = defineMessage(
    "command-in-program", "{word} is a command of the prompt: type it there, without a line number");

// A word that other languages begin a statement with: our instruction for it, or else advice.
struct Habit {
  std::string_view words;
  std::string_view instruction{};
  const Message<1>* advice = nullptr;
};

constexpr auto kHabits = std::to_array<Habit>({
    {"input readln get scan scanf cin ask leggi beolvas olvas be", "read"},
    {"? write writeln println printf puts echo cout display output say show lprint stampa scrivi kiir ki",
     "print"},
    {"set var int integer float double real const", "let"},
    {"jump jmp go", "goto"},
    {"gosub call sub function def procedure", {}, &kNoGosub},
    {"return", {}, &kNoReturn},
    {"dim declare", {}, &kNoDim},
    {"data restore", {}, &kNoData},
    {"cls clear home color locate screen beep sleep pause wait", {}, &kNoScreen},
    {"randomize", {}, &kNoRandom},
    {"break continue exit", {}, &kNoBreak},
    {"on select switch case", {}, &kNoSwitch},
    {"run list new load save help", {}, &kCommand},
});

constexpr std::string_view kOwn = "let print if goto read";
constexpr std::string_view kAssigning = "= := <- == += -= *= /= %= ++ --";

const Habit* findHabit(const Word& word) {
  for (const Habit& habit : kHabits) {
    if (word.is(habit.words)) return &habit;
  }
  return nullptr;
}

Slip translate(const Draft& draft, const Habit& habit) {
  if (habit.advice != nullptr) return draft.blame(0, 1, (*habit.advice)(draft.quoted(0)));
  if (habit.instruction == "let" && !draft.has(kAssigning) && !draft[2].is("to"))
    return draft.blame(0, 1, kNoDim(draft.quoted(0)));
  const size_t end = draft[1].is(draft[0].is("go jump") ? "to" : "<< >>") ? 2 : 1;
  if (draft[0].is("go") && draft[1].is("sub")) return draft.blame(0, 2, kNoGosub(quote(draft.text(0, 2))));
  Slip slip = draft.replace(0, end, habit.instruction,
                            kOtherName(quote(draft.text(0, end)), quote(habit.instruction)));
  if (draft[0].is("writeln println puts"))
    slip.mended->append(draft.size() > 1 ? "\nprint \"\\n\"" : " \"\\n\"");
  return std::move(slip).doubted(draft[0].is("printf scanf"));
}

// The parts of a list, without the signs between them.
std::string listed(const Draft& draft, const std::vector<std::pair<size_t, size_t>>& parts) {
  std::string statements;
  for (const auto& [first, end] : parts)
    statements += fmt::format("{} {}\n", draft.text(0), draft.text(first, end));
  return statements;
}

bool isInBrackets(const Draft& draft) { return draft.size() > 2 && draft.closerOf(1) + 1 == draft.size(); }

// `2nd`, `first-name` and `count%`, as what 'let' or 'read' sets.
MaybeSlip malformedName(const Draft& draft) {
  size_t end = 2;
  while (draft.touches(end) && (draft[end].isName() || draft[end].isNumber() || draft[end].is("- . % ! #")))
    ++end;
  if (end == 2 || !(draft[0].is("let") ? draft[end].is("=") : draft[end].isEnd())) return std::nullopt;
  return draft.blame(1, end, kMalformedName);
}

Slip dropBrackets(const Draft& draft) {
  return draft.replace(1, draft.size(), draft.text(2, draft.size() - 1), kNoBrackets(draft.quoted(0)));
}

}  // namespace

bool beginsStatement(const Word& word) {
  return word.is(kOwn) || word.is("for next while wend do end stop else then") ||
         (word.isName() && findHabit(word) != nullptr);
}

MaybeSlip LineMender::comment(const Draft& draft) const {
  const Word& remark = draft.last();
  if (remark.sort != Word::Sort::Comment) return std::nullopt;
  const size_t last = draft.size() - 1;
  const Draft words(remark.spelling, kApostrophe);
  if (last == 1 && draft[0].is("goto") && words[0].isNumber() && words.size() == 1)
    return draft.replace(1, 2, remark.spelling, kNoneBelongs("'#'", draft.quoted(0)));
  const bool isDivisor =
      words[0].is("(") ||
      ((words[0].isNumber() || around_.isRegister(words[0].spelling)) && !words[1].isValue());
  if (last > 1 && isDivisor && draft.text(last).starts_with("//") && !draft[0].is("read"))
    return draft.blame(last, last + 1, kNoWholeDivision);
  const size_t end = last > 0 && draft[last - 1].is(":") ? last - 1 : last;
  return draft.rewrite(last, last + 1, fmt::format("0 {}\n{}", remark.spelling, draft.text(0, end)),
                       kComment);
}

MaybeSlip LineMender::secondStatement(const Draft& draft) const {
  const size_t last = draft.size() - 1;
  if (draft[0].is("print") && prose(draft)) return std::nullopt;
  if (draft[0].is("let") && draft[2].is(",") && draft[4].is("=") && !draft.has(",", 3))
    return draft.replace(2, 3, "=", kLetForm).doubted();
  for (size_t sign = draft.find(": ; ,", 1); sign < last; sign = draft.find(": ; ,", sign + 1)) {
    const bool assigns =
        draft[sign + 1].isName() && draft[sign + 2].is(kAssigning) && !draft[sign + 2].is("==");
    const bool begins = beginsStatement(draft[sign + 1]) && !around_.isRegister(draft[sign + 1].spelling);
    if (begins || (assigns && !draft[0].is("print")))
      return draft.rewrite(sign, sign + 1, draft.text(0, sign) + '\n' + draft.rest(sign + 1), kOnePerLine);
  }
  if (last > 0 && draft[last].is("; : , .") && findHabit(draft[0]) == nullptr)
    return draft.replace(last, last + 1, "", kNoTerminator(draft.quoted(last)));
  for (size_t word = draft.find(kOwn, 2); word < last; word = draft.find(kOwn, word + 1)) {
    if (draft[word].is("if") && (draft[word - 1].isValue() || draft[word - 1].is(")")) &&
        !draft.has("then goto print let", word)) {
      if (draft.has("else", word)) return draft.blame(word, word + 1, kIfFirst);
      return draft.rewrite(word, word + 1, draft.rest(word) + '\n' + draft.text(0, word), kIfFirst).doubted();
    }
    if (draft[word - 1].isValue() && !draft[0].is("on"))
      return draft.rewrite(word, word + 1, draft.text(0, word) + '\n' + draft.rest(word), kOnePerLine);
  }
  return std::nullopt;
}

MaybeSlip LineMender::instruction(const Draft& draft) {
  const Word& first = draft[0];
  if (first.is(kOwn)) {
    if (draft[1].is(": = := <- -> << >>") && draft.size() > 2 && !(first.is("let if") && draft[1].is("=")))
      return draft.replace(1, 2, "", kNoneBelongs(draft.quoted(1), draft.quoted(0)));
    if (!draft.touches(1)) return std::nullopt;
    if (first.is("print read") && isInBrackets(draft)) return dropBrackets(draft);
    return draft.rewrite(0, 1, draft.text(0) + ' ' + draft.rest(1), kSpaceAfter(draft.quoted(0)));
  }
  if (first.isNumber() && beginsStatement(draft[1])) return draft.replace(0, 1, "", kSecondNumber).doubted();
  if (first.is("++ --") && draft.size() == 2)
    return draft.rewrite(0, 1, "let " + draft.text(1) + draft.text(0), kNeedsLet);
  if (!first.isName() && !first.is("?")) return std::nullopt;
  const bool assigns = draft[1].is(kAssigning) && !draft[1].is("==");
  if (const Habit* habit = findHabit(first); habit != nullptr && !assigns) return translate(draft, *habit);

  for (const std::string_view own : kInstructions) {
    const std::string_view rest = first.spelling.substr(std::min(own.size(), first.spelling.size()));
    if (!syntax::equalsIgnoringCase(first.spelling.substr(0, own.size()), own) || (assigns && own != "let"))
      continue;
    if (!syntax::isDigit(rest.front()) && !around_.isRegister(rest)) continue;
    const std::string whole = draft.rest(0).insert(own.size(), " ");
    return draft.rewrite(0, 1, whole, kSpaceAfter(quote(first.spelling.substr(0, own.size()))));
  }
  const std::string_view nearest = first.is("fi") ? "if" : syntax::nearestWord(first.spelling, kInstructions);
  if (!nearest.empty() && !assigns) {
    Slip slip = draft.replace(0, 1, nearest, kUnknownInstruction(draft.quoted(0)));
    slip.advice = syntax::kDidYouMean(quote(nearest));
    return slip;
  }
  if (!assigns && !draft.has("= := <-")) return std::nullopt;
  Slip slip = draft.replace(0, 0, "let", kNeedsLet).doubted(draft[1].isName());
  slip.span = first.span;
  return slip;
}

MaybeSlip LineMender::assignment(const Draft& draft) const {
  if (draft[2].is("$") || (draft[3].isText() && draft.size() == 4 && draft[2].is("=")))
    return draft.blame(draft[2].is("$") ? 1 : 3, draft[2].is("$") ? 3 : 4, kOnlyNumbers);
  if (auto slip = draft[2].is("( [") ? operand(draft, 1) : std::nullopt) return slip;
  if (auto slip = malformedName(draft)) return slip;
  if (draft[1].isName() && !draft.has(kAssigning) && (draft[2].isNumber() || draft[2].is("be to is :")))
    return draft.replace(2, draft[2].isNumber() ? 2 : 3, "=", kLetForm).doubted(draft[2].isNumber());
  size_t sign = 2;
  while (draft[sign].isName()) ++sign;
  if (!draft[1].isName() || !draft[sign].is(kAssigning)) return std::nullopt;
  const std::string target = draft.text(1, sign);
  if (draft[sign].is(":= <- ==")) return draft.replace(sign, sign + 1, "=", kAssignSign(draft.quoted(sign)));
  if (!draft[sign].is("=")) {
    const bool isStep = draft[sign].is("++ --");
    if (isStep != (sign + 1 == draft.size())) return std::nullopt;
    const std::string amount = isStep                     ? "1"
                               : sign + 2 == draft.size() ? draft.rest(sign + 1)
                                                          : '(' + draft.rest(sign + 1) + ')';
    const std::string whole =
        fmt::format("{0} {1} = {1} {2} {3}", draft.text(0), target, draft[sign].spelling[0], amount);
    return draft.rewrite(sign, sign + 1, whole, kNoShorthand(draft.quoted(sign), quote(whole)));
  }
  // x = input("How many?"), perhaps within int(...)
  const size_t call = sign + (draft[sign + 1].is("int float val") && draft[sign + 2].is("(") ? 3 : 1);
  if (draft[call].is("read input readln") && !around_.isRegister(draft[call].spelling)) {
    const bool hasPrompt = draft[call + 2].isText();
    size_t end = call + (hasPrompt ? 3 : 1);
    while (draft[end].is("( )")) ++end;
    if (end < draft.size()) return draft.blame(call, call + 1, kInputIsNoValue);
    return draft.rewrite(call, call + 1,
                         (hasPrompt ? "print " + draft.text(call + 2) + '\n' : "") + "read " + target,
                         kInputIsNoValue);
  }
  while (draft[sign + 1].isName() && draft[sign + 2].is("=")) sign += 2;
  return expression(draft, sign + 1);
}

MaybeSlip LineMender::input(const Draft& draft) const {
  if (isInBrackets(draft)) return dropBrackets(draft);
  if (draft[1].isText() && draft[1].spelling.starts_with('%') && draft[2].is(",") && draft[3].is("&"))
    return draft.replace(1, 4, "", kReadOne).doubted();
  if (draft[1].is("&")) return draft.replace(1, 2, "", kReadOne);
  if (draft[1].isText()) {
    const size_t rest = draft[2].is("; , :") ? 3 : 2;
    if (rest == draft.size()) return draft.blame(1, 2, kNoPrompt);
    return draft.rewrite(1, 2, fmt::format("print {}\n{} {}", draft.text(1), draft.text(0), draft.rest(rest)),
                         kNoPrompt);
  }
  if (draft[2].is("$")) return draft.blame(1, 3, kOnlyNumbers);
  if (draft[2].is("( [")) return operand(draft, 1);
  if (auto slip = malformedName(draft)) return slip;
  const size_t rest = draft[2].is(", ; >> and") ? 3 : 2;
  if (!draft[1].isName() || !(draft[rest].isName() || draft[rest].is("&"))) return std::nullopt;
  return draft.rewrite(2, 3, listed(draft, {{1, 2}, {rest, draft.size()}}), kReadOne);
}

// Words that are no registers, side by side or with the punctuation of a sentence.
MaybeSlip LineMender::prose(const Draft& draft) const {
  size_t unknown = 0;
  size_t known = 0;
  bool areSideBySide = false;
  bool hasOperator = false;
  for (size_t position = 1; position < draft.size(); ++position) {
    const Word& word = draft[position];
    if (word.isText() || word.is("$") || (word.is("(") && position == 2)) return std::nullopt;
    hasOperator |= word.is("+ - * / % < > == ^ ( [");
    if (!word.isName() || word.is("and or not mod div")) continue;
    ++(around_.isRegister(word.spelling) ? known : unknown);
    areSideBySide |=
        position > 1 && draft[position - 1].isName() && !draft[position - 1].is("and or not mod div");
  }
  const bool isPunctuated = !hasOperator && !around_.isAlone() &&
                            (draft.last().is("! ? : . =") || (known == 0 && draft.has(", ! :")));
  if (unknown == 0 || !(areSideBySide || isPunctuated) || (hasOperator && unknown <= known + 1))
    return std::nullopt;
  // A register at the end is most likely there to be printed.
  const size_t last = draft.size() - 1;
  if (known > 0 && around_.isRegister(draft[last].spelling)) {
    const std::string text =
        habits::inDoubleQuotes(draft.text(1, draft[last - 1].is("; ,") ? last - 1 : last) + ' ');
    return draft
        .rewrite(1, last, fmt::format("{0} {1}\n{0} {2}", draft.text(0), text, draft.text(last)),
                 habits::kUnquotedText)
        .doubted();
  }
  return draft.replace(1, draft.size(), habits::inDoubleQuotes(draft.rest(1)), habits::kUnquotedText)
      .doubted(known > 0 || around_.isAlone());
}

MaybeSlip LineMender::output(const Draft& draft) const {
  if (draft.size() == 1 || (draft.size() == 3 && isInBrackets(draft)))
    return draft.rewrite(0, 1, draft.text(0) + R"( "\n")", kPrintNothing);
  if (auto slip = habits::findFormatSlip(draft, 1)) return slip;
  if (auto slip = prose(draft)) return slip;
  bool hasText = false;
  for (size_t position = 1; position < draft.size(); ++position) {
    if (draft[position].mark == '\'')
      return draft.replace(position, position + 1, habits::inDoubleQuotes(draft[position].spelling),
                           kSingleQuotes);
    hasText |= draft[position].isText();
  }
  if (isInBrackets(draft) && (hasText || draft.find(", ;", 2) < draft.size() - 1)) return dropBrackets(draft);
  if (auto slip = draft.size() == 4 ? habits::findNumberSlip(draft, 1) : std::nullopt)
    return std::move(*slip).doubted();

  // A list is parted by signs, or by nothing at all beside a text.
  std::vector<std::pair<size_t, size_t>> parts;
  size_t first = 1;
  int depth = 0;
  for (size_t position = 2; position < draft.size(); ++position) {
    depth += draft[position - 1].is("(") ? 1 : draft[position - 1].is(")") ? -1 : 0;
    const bool isSign =
        draft[position].is("; , <<") ||
        (draft[position].is("+ & .") && (draft[position - 1].isText() || draft[position + 1].isText()));
    const bool areRegisters =
        around_.isRegister(draft[position - 1].spelling) && around_.isRegister(draft[position].spelling);
    const bool startsPart =
        (draft[position].isText() && (draft[position - 1].isValue() || draft[position - 1].is(")"))) ||
        (draft[position - 1].isText() && (draft[position].isValue() || draft[position].is("("))) ||
        areRegisters;
    if (depth > 0 || position == first || !(isSign || startsPart)) continue;
    parts.emplace_back(first, position);
    first = isSign ? position + 1 : position;
  }
  if (parts.empty() || first == draft.size()) return expression(draft, 1);
  parts.emplace_back(first, draft.size());
  const size_t gap = parts.front().second;
  return draft.rewrite(gap, gap + 1, listed(draft, parts), kPrintOne).doubted(!hasText && !draft.has("; ,"));
}

}  // namespace whilec::lang::basic
