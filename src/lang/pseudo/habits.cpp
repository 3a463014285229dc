// The keywords of other languages, and their ways to declare, assign, read and print.
#include "lang/pseudo/habits.h"

#include <fmt/format.h>

#include "lang/habits/messages.h"
#include "lang/pseudo/line_parser.h"
#include "lang/pseudo/messages.h"
#include "lang/pseudo/pseudo.h"
#include "lang/renaming.h"
#include "syntax/blanks.h"
#include "syntax/suggest.h"

namespace whilec::lang::pseudo {
namespace {

using habits::Word;

constexpr Message<> kNoComments = defineMessage("no-comments", "Pseudo has no comments");
constexpr Message<1> kNoTerminator =
    defineMessage("sign-at-line-end", "a statement ends with its line, without {sign}");
constexpr Message<> kOnePerLine =
    defineMessage("one-statement-a-line", "each statement needs a line of its own");
constexpr Message<2> kLetterCase =
    defineMessage("keyword-case", "letter case matters: {word} is written {keyword}");
constexpr Message<2> kOtherKeyword =
    defineMessage("foreign-keyword", "{word} is not a keyword: Pseudo's word is {keyword}");
constexpr Message<1> kNoBoolean =
    defineMessage("no-boolean", "there is no type {word}: use an Intero, with 1 for true and 0 for false");
constexpr Message<1> kNoType = defineMessage(
    "unknown-type", "{word} is not a type or a keyword: the types are Intero, Reale, Carattere and Stringa");
constexpr Message<> kTypeFirst =
    defineMessage("declaration-form", "a declaration is just the type and then the name, as in 'Intero n'");
constexpr Message<> kDeclareOne =
    defineMessage("declaration-list", "a declaration takes one name: give each a line of its own");
constexpr Message<> kNoInitialiser =
    defineMessage("declaration-with-value", "a declaration cannot give a value: assign it on the next line");
constexpr Message<> kProse =
    defineMessage("no-comments", "this line is no statement, and Pseudo has no comments");
constexpr Message<> kNumberedLine =
    defineMessage("numbered-line", "a line holds just its statement, with no number or bullet before it");
constexpr Message<> kOneTarget = defineMessage(
    "chained-assignment", "an assignment sets one variable: give each variable a line of its own");
constexpr Message<> kDeclareFirst =
    defineMessage("declaration-in-read", "LEGGI takes just a name: declare the variable on the line before");
constexpr Message<1> kAssignSign =
    defineMessage("assignment-sign", "an assignment is written with '<-', not with {sign}");
constexpr Message<> kAssignOrder = defineMessage(
    "assignment-order", "an assignment is 'name <- value': the arrow points to the variable, on the left");
constexpr Message<1> kNoShorthand =
    defineMessage("no-shorthand", "there is no {sign}: write the whole assignment, as in 'n <- + n 1'");
constexpr Message<1> kTwoOperands = defineMessage(
    "expected-operand", "{operator} takes two operands, so the variable must be named again to change it");
constexpr Message<1> kNeedlessWord =
    defineMessage("needless-word", "an assignment is just 'name <- value', without {word}");
constexpr Message<> kReadForm = defineMessage(
    "read-form", "reading is written 'LEGGI -> name', with an arrow to the variable and no brackets");
constexpr Message<> kReadOne =
    defineMessage("read-list", "LEGGI takes one variable: give each a line of its own");
constexpr Message<> kNoPrompt = defineMessage(
    "read-with-prompt", "LEGGI shows no text: print the question with STAMPA on the line before");
constexpr Message<> kPrintForm = defineMessage(
    "print-form", "printing is written 'STAMPA <- value', with an arrow to STAMPA and no brackets");
constexpr Message<> kPrintList =
    defineMessage("print-list", "STAMPA prints one value: give each a STAMPA of its own");
constexpr Message<> kPrintNothing =
    defineMessage("print-nothing", "STAMPA needs a value: for a new line, write 'STAMPA <- \"\\n\"'");
constexpr Message<1> kNoFunctions = defineMessage(
    "no-subroutines",
    "there is no {word}: Pseudo has no functions, so write their statements where they are needed");
constexpr Message<1> kNoJumps = defineMessage(
    "no-break", "there is no {word}: a loop ends only when its condition fails, so test a variable there");
constexpr Message<1> kNoSwitch = defineMessage("no-switch", "there is no {word}: write a SE for each case");

struct Synonyms {
  std::string_view words;
  std::string_view keyword;
};

constexpr std::string_view kBooleans = "booleano bool boolean logico";
constexpr auto kSynonyms = std::to_array<Synonyms>({
    {"int integer long short interi intera naturale natural", "Intero"},
    {kBooleans, "Intero"},
    {"float double real decimale reali", "Reale"},
    {"char character", "Carattere"},
    {"string str testo", "Stringa"},
    {"read readln input cin scanf inserisci acquisisci chiedi ricevi immetti", "LEGGI"},
    {"print println printf write writeln output cout echo scrivi mostra visualizza comunica emetti",
     "STAMPA"},
    {"while finche finché finche' finchè fintanto fintantoché", "MENTRE"},
    {"if", "SE"},
    {"else senno sennò oppure invece", "ALTRIMENTI"},
});

constexpr std::string_view kTypes = "Intero Reale Carattere Stringa";
constexpr std::string_view kAssigning = "<- = := <-- += -= *= /= %= ++ --";
constexpr size_t kStatementKeywords = 9;

bool isListed(std::string_view word, std::string_view list) {
  return Word{.sort = Word::Sort::Name, .spelling = word}.is(list);
}

// One statement for each part of a list, each after `head`.
std::string oneEach(const Draft& draft, std::string_view head, size_t first, std::string_view separators) {
  std::string statements;
  for (size_t end = 0; first < draft.size(); first = end + 1) {
    end = draft.find(separators, first);
    statements += fmt::format("{} {}\n", head, draft.text(first, end));
  }
  return statements;
}

// Takes out whatever stands between LEGGI or STAMPA and its operand, and puts the arrow there.
MaybeSlip arrow(const Draft& draft, std::string_view wanted, const Message<>& message) {
  size_t first = 1;
  while (draft[first].is("<- -> <-- --> = := : << >> < > => <=") ||
         (draft[first].is("-") && (draft[first + 1].is(">") || draft[first - 1].is("<") ||
                                   (first == 1 && draft.size() == 3 && !draft.touches(2)))))
    ++first;
  const bool hasBrackets = draft.closerOf(first) + 1 == draft.size();
  if (first == 2 && draft[1].is(wanted) && !hasBrackets) return std::nullopt;
  if (!hasBrackets) return draft.replace(1, first, wanted, message);
  return draft.replace(1, draft.size(), fmt::format("{} {}", wanted, draft.text(first + 1, draft.size() - 1)),
                       message);
}

}  // namespace

std::string_view intendedKeyword(std::string_view word) {
  for (const auto& [words, keyword] : kSynonyms) {
    if (isListed(word, words)) return keyword;
  }
  return syntax::nearestWord(word, std::span(kKeywords).first(kStatementKeywords));
}

Text whyNoKeyword(std::string_view word, std::string_view keyword) {
  if (isListed(word, kBooleans)) return kNoBoolean(quote(word));
  return (syntax::equalsIgnoringCase(word, keyword) ? kLetterCase : kOtherKeyword)(quote(word),
                                                                                   quote(keyword));
}

// Runs the real parser and checker, on the statement and a declaration of each of its variables.
Verdict LineMender::judge(const Draft& draft) {
  std::map<std::string_view, Type> names;
  for (size_t position = 0; position < draft.size() && !draft[0].is(kTypes); ++position) {
    if (around_.isVariable(draft[position]))
      names[draft[position].spelling] = around_.typeOf(draft[position].spelling);
  }
  std::string text;
  for (const auto& [name, type] : names) text += fmt::format("{} {}\n", nameOf(type), name);
  const Source source({}, text.append(draft.source().text()));
  Program program;
  Diagnostics diagnostics;
  for (Span line = lineAfter(source, {0, 0}); line.length > 0; line = lineAfter(source, line)) {
    const std::optional<Statement> statement = parseLine(source, line.offset, program, diagnostics).statement;
    if (statement) program.addStatement(*statement);
  }
  if (diagnostics.hasErrors()) return Verdict::Faulty;
  if (draft[0].is(kTypes) && draft[1].isName())
    around_.types[draft.text(1)] = program.statements.begin()->declared;
  for (const syntax::Name name : program.names.keys()) {
    if (name.number >= kKeywords.size() && !around_.types.contains(program.names[name]))
      program.doubtfulNames.push_back(name);
  }
  check(source, program, diagnostics);
  return diagnostics.hasErrors()         ? Verdict::Faulty
         : program.doubtfulNames.empty() ? Verdict::Sound
                                         : Verdict::Doubtful;
}

MaybeSlip LineMender::findSlip(const Draft& draft) {
  const size_t last = draft.size() - 1;
  // Nobody's remarks are deleted unasked.
  if (draft[last].sort == Word::Sort::Comment) {
    const Draft words(draft[last].spelling, kApostrophe);
    const bool divides = last > 2 && draft.text(last).starts_with("//") && words.size() == 1 &&
                         (words[0].isNumber() || around_.isVariable(words[0]));
    if (divides)
      return draft.replace(last, last + 1, "/ " + words.text(0), habits::kForeignSign("'//'", "'/'"))
          .doubted();
    return draft.replace(last, last + 1, "", kNoComments).doubted();
  }
  if (auto slip = remark(draft)) return slip;
  const auto isVariable = [this](const Word& word) { return around_.isVariable(word); };
  if (auto slip = habits::findTypingSlip(draft, isVariable)) return slip;
  if (auto slip = frame(draft)) return slip;
  if (auto slip = brackets(draft)) return slip;
  const size_t first = draft[0].is("!>") ? 1 : 0;
  if (auto slip = otherLoop(draft, first)) return slip;
  if (auto slip = keyword(draft, first)) return slip;
  if (draft[first].is("ALTRIMENTI")) return otherwise(draft, first);
  if (draft[0].is("SE MENTRE") && !around_.isVariable(draft[0])) return heading(draft);
  if (first == 1)
    return draft[1].is("<!") ? MaybeSlip() : draft.rewrite(1, 2, "!>\n" + draft.rest(1), kOnePerLine);

  if (last > 0 && draft[last].is("; . ,"))
    return draft.replace(last, last + 1, "", kNoTerminator(draft.quoted(last)));
  if (around_.isVariable(draft[0]) && around_.isVariable(draft[2]) && draft[1].is(", <-") &&
      draft[3].is("<-") && !draft.has(",", 2)) {
    return draft.rewrite(1, 4, fmt::format("{}\n{} <- {}", draft.rest(2), draft.text(0), draft.text(2)),
                         kOneTarget);
  }
  for (size_t word = 2; word < last; ++word) {
    const bool begins = (draft[word].isName() && draft[word + 1].is("<- :=")) ||
                        (draft[word].is("LEGGI STAMPA SE MENTRE Intero Reale") &&
                         draft.text(word) == intendedKeyword(draft[word].spelling));
    if (!begins || !(draft[word - 1].is("; ,") || draft[word - 1].isValue()) ||
        (draft[0].is(kTypes) && draft[word - 1].is(",")))
      continue;
    return draft.rewrite(word, word + 1,
                         draft.text(0, draft[word - 1].isValue() ? word : word - 1) + '\n' + draft.rest(word),
                         kOnePerLine);
  }
  if (around_.isVariable(draft[0])) return assignment(draft);
  if (draft[0].is("LEGGI")) return input(draft);
  if (draft[0].is("STAMPA")) return output(draft);
  if (auto slip = declaration(draft)) return slip;
  return draft[0].is(kTypes) ? std::nullopt : assignment(draft);
}

// A heading or a sentence among the statements, or the number or bullet of a list before one.
MaybeSlip LineMender::remark(const Draft& draft) const {
  const auto begins = [&](size_t position) {
    const Word& word = draft[position];
    if (!word.isName() || draft[position + 1].is("<-")) return word.isName();
    return !around_.isVariable(word) &&
           (!intendedKeyword(word.spelling).empty() || word.is("inizio fine per"));
  };
  const size_t mark = draft[0].isNumber() && draft[1].is(") : -") ? 2 : 1;
  if ((draft[0].isNumber() || draft[0].is("• - *")) && (begins(mark) || draft[mark].is("!>")))
    return draft.replace(0, mark, "", kNumberedLine);
  if (!draft[0].isName() || around_.isVariable(draft[0]) || draft[1].is(kAssigning)) return std::nullopt;
  const bool isHeading = draft[0].is("commento nota esercizio problema autore");
  const bool hasElision =
      draft.last().mark == '\'' && !draft.last().isClosed && draft.touches(draft.size() - 1);
  const bool isSentence =
      draft.size() > 3 && draft[1].isName() && draft[2].isName() &&
      draft[0].is("calcola calcolo calcolare questo questa il la dato dati qui ora adesso") &&
      !draft.has(kAssigning);
  if (!isHeading && !isSentence && !(hasElision && !begins(0) && !draft.has(kAssigning))) return std::nullopt;
  return draft.replace(0, draft.size(), "", kProse).doubted();
}

MaybeSlip LineMender::keyword(const Draft& draft, size_t position) const {
  const Word& word = draft[position];
  if (!word.isName() || around_.isVariable(word)) return std::nullopt;
  const std::string_view meant = intendedKeyword(word.spelling);
  const bool assigns = draft[position + 1].is(kAssigning);
  if (!assigns && word.is("funzione function procedura procedure ritorna restituisci return def"))
    return draft.blame(position, position + 1, kNoFunctions(draft.quoted(position)));
  if (!assigns && word.is("break continue esci interrompi goto vai salta stop termina"))
    return draft.blame(position, position + 1, kNoJumps(draft.quoted(position)));
  if (!assigns && word.is("switch case caso scegli seleziona"))
    return draft.blame(position, position + 1, kNoSwitch(draft.quoted(position)));
  if (word.is("elseif elif elsif altrimentise"))
    return draft.replace(position, position + 1, "ALTRIMENTI SE",
                         kOtherKeyword(draft.quoted(position), "'ALTRIMENTI'"));
  if (meant.empty() || meant == word.spelling || (assigns && meant != "STAMPA" && meant != "LEGGI"))
    return std::nullopt;
  if (isListed(meant, kTypes) && draft[position + 1].is(": ,") && draft.last().is(kTypes))
    return std::nullopt;
  Slip slip =
      draft.replace(position, position + (word.is("fintanto") && draft[position + 1].is("che") ? 2 : 1),
                    meant, whyNoKeyword(word.spelling, meant));
  if (word.is("writeln println")) slip.mended->append("\nSTAMPA <- \"\\n\"");
  // FINCHÉ may mean "while" or "until".
  return std::move(slip).doubted(word.is("printf scanf finche finché finche' finchè"));
}

MaybeSlip LineMender::declaration(const Draft& draft) const {
  const auto typeAt = [&draft](size_t position) {
    const std::string_view meant = draft[position].isName() ? intendedKeyword(draft[position].spelling) : "";
    return isListed(meant, kTypes) ? meant : "";
  };
  if (!draft[0].is(kTypes)) {
    // `VAR a, b: intero`, and `DICHIARA a COME intero`.
    const size_t first = draft[0].is("var variabile variabili dichiara dim definisci") ? 1 : 0;
    const size_t last = draft.size() - 1;
    if (first == 1 && !typeAt(1).empty() && last > 1 && typeAt(last).empty())
      return draft.replace(0, 1, "", kTypeFirst);
    if (last > first && !typeAt(last).empty() && !draft.has(kAssigning)) {
      const size_t end = draft[last - 1].is(": come as è") ? last - 1 : last;
      return draft.replace(0, draft.size(), fmt::format("{} {}", typeAt(last), draft.text(first, end)),
                           kTypeFirst);
    }
    if (first == 1 && last > 0) return draft.blame(0, 1, kTypeFirst);
    if (draft[0].is("vettore array")) return draft.blame(0, 1, kNoArrays);
    if (draft[0].is("costante const")) return draft.blame(0, 1, kNoType(draft.quoted(0)));
    const bool looksLikeOne = draft[0].isName() && draft[1].isName() && !around_.isVariable(draft[1]) &&
                              (draft.size() == 2 || draft[2].is(", = <-"));
    return looksLikeOne ? MaybeSlip(draft.blame(0, 1, kNoType(draft.quoted(0)))) : std::nullopt;
  }
  if (draft[1].is(": <- ->")) return draft.replace(1, 2, "", kTypeFirst);
  if (draft[1].is("[") || draft[2].is("[ (")) return draft.blame(1, 3, kNoArrays);
  if (draft[1].isNumber() || draft[1].is("_")) return draft.blame(1, draft.find(", ; <- ="), kMalformedName);
  const size_t comma = draft.find(", ;");
  const bool isDecimal = draft[comma - 1].isNumber() && draft[comma + 1].isNumber();
  if (draft[comma + 1].is(kTypes) && draft[comma + 2].isName())
    return draft.rewrite(comma, comma + 1, draft.text(0, comma) + '\n' + draft.rest(comma + 1), kDeclareOne);
  if (comma < draft.size() && !isDecimal)
    return draft.rewrite(comma, comma + 1,
                         fmt::format("{}\n{} {}", draft.text(0, comma), draft.text(0), draft.rest(comma + 1)),
                         kDeclareOne);
  if (draft[2].is("<- = :="))
    return draft.rewrite(2, 3, fmt::format("{}\n{} <- {}", draft.text(0, 2), draft.text(1), draft.rest(3)),
                         kNoInitialiser);
  if (draft[2].is("e") && draft.size() == 4)
    return draft.rewrite(2, 3, oneEach(draft, draft.text(0), 1, "e"), kDeclareOne);
  if (!draft[1].isName() || draft.size() < 3) return std::nullopt;
  const bool areShort = draft[2].isName() && draft[1].spelling.size() <= 2 && draft[2].spelling.size() <= 2;
  if (areShort)
    return draft
        .rewrite(2, 3, fmt::format("{}\n{} {}", draft.text(0, 2), draft.text(0), draft.rest(2)), kDeclareOne)
        .doubted();
  return draft.blame(1, draft.size(), kMalformedName);
}

MaybeSlip LineMender::assignment(const Draft& draft) const {
  const size_t last = draft.size() - 1;
  if (draft[0].is("let set poni assegna imposta sia calcola") && draft[2].is(kAssigning))
    return draft.replace(0, 1, "", kNeedlessWord(draft.quoted(0)));
  if (draft[0].is("incrementa decrementa ++ --") && draft.size() == 2) {
    return draft.replace(
        0, 2, fmt::format("{0} <- {1} {0} 1", draft.text(1), draft[0].is("incrementa ++") ? '+' : '-'),
        kNoShorthand(draft.quoted(0)));
  }
  if (last > 1 && draft[last].isName() && !draft.has("<-") &&
      (draft[last - 1].is("->") || (draft[last - 1].is("=") && !draft[0].isName()))) {
    return draft.rewrite(last - 1, last, draft.text(last) + " <- " + draft.text(0, last - 1), kAssignOrder)
        .doubted(last == 2 && draft[0].isName());
  }
  if (!draft[0].isName()) return std::nullopt;
  const std::string name = draft.text(0);
  if (draft[1].is("[")) return draft.blame(0, 2, kNoArrays);
  if (draft[1].is("->")) return draft.replace(1, 2, "<-", kAssignOrder);
  if (draft[1].is("< :") && draft[2].is(draft[1].is("<") ? "-" : "="))
    return draft.replace(1, 3, "<-", kAssignSign(quote(draft.text(1, 3))));
  if (draft[1].is("= := <-- == <= < :") && !draft.has("ALLORA <!"))
    return draft.replace(1, 2, "<-", kAssignSign(draft.quoted(1))).doubted(draft[1].is("== <= < :"));
  if (draft[1].is("++ --") && draft.size() == 2)
    return draft.replace(0, 2, fmt::format("{0} <- {1} {0} 1", name, draft[1].spelling[0]),
                         kNoShorthand(draft.quoted(1)));
  if (draft[1].is("+= -= *= /= %=")) {
    const std::string amount = draft.size() == 3 ? draft.rest(2) : '(' + draft.rest(2) + ')';
    return draft.rewrite(1, 2, fmt::format("{0} <- {1} {0} {2}", name, draft[1].spelling[0], amount),
                         kNoShorthand(draft.quoted(1)));
  }
  if (!draft[1].is("<-"))
    return draft[1].is("(") ? MaybeSlip(draft.blame(0, 1, habits::kNoFunction(draft.quoted(0))))
                            : std::nullopt;
  if (draft[2].is("leggi read input") && !around_.isVariable(draft[2])) {
    const std::string prompt = draft[4].isText() ? "STAMPA <- " + draft.text(4) + '\n' : "";
    return draft.rewrite(2, 3, prompt + "LEGGI -> " + name, kReadForm).doubted(draft.size() > 6);
  }
  // `n <- + 1` may be meant to add 1, and `n <- - 1` to subtract it.
  if (draft.size() == 4 && draft[3].isNumber() &&
      (draft[2].is("+") || (draft[2].is("-") && !draft.touches(3)))) {
    return draft
        .replace(2, 4, fmt::format("{} {} {}", draft.text(2), name, draft.text(3)),
                 kTwoOperands(draft.quoted(2)))
        .doubted();
  }
  return findValueSlip(draft, 2, draft.size(), around_);
}

MaybeSlip LineMender::input(const Draft& draft) const {
  if (draft.size() == 1) return draft.blame(0, 1, kReadForm);
  if (auto slip = arrow(draft, "->", kReadForm)) return slip;
  if (draft[2].isText()) {
    if (draft.size() == 3) return draft.blame(2, 3, kNoPrompt);
    return draft.rewrite(
        2, 3,
        fmt::format("STAMPA <- {}\nLEGGI -> {}", draft.text(2), draft.rest(draft[3].is(", ; ->") ? 4 : 3)),
        kNoPrompt);
  }
  if (draft.size() == 4 && draft[2].is(kTypes) && draft[3].isName()) {
    return around_.isVariable(draft[3])
               ? draft.replace(2, 3, "", kReadForm)
               : draft.rewrite(2, 3, draft.rest(2) + "\nLEGGI -> " + draft.text(3), kDeclareFirst);
  }
  if (draft[3].is("[")) return draft.blame(2, 4, kNoArrays);
  const size_t next = draft[3].is(", ; >> -> e") && draft.size() > 4 ? 4 : 3;
  if (!draft[2].isName() || !draft[next].isName() || (next == 3 && !around_.isVariable(draft[3])))
    return std::nullopt;
  return draft.rewrite(3, 4, fmt::format("{}\nLEGGI -> {}", draft.text(0, 3), draft.rest(next)), kReadOne);
}

MaybeSlip LineMender::output(const Draft& draft) const {
  if (draft.size() == 1 || (draft.size() == 2 && draft[1].is("<-")))
    return draft.rewrite(0, draft.size(), R"(STAMPA <- "\n")", kPrintNothing).doubted(draft.size() == 2);
  if (auto slip = arrow(draft, "<-", kPrintForm)) return slip;
  if (auto slip = habits::findFormatSlip(draft, 2)) return slip;
  size_t known = 0;
  size_t unknown = 0;
  bool isCode = false;
  bool hasText = false;
  for (size_t position = 2; position < draft.size(); ++position) {
    isCode |= draft[position].isText() || draft[position].is("+ - * / % ( [ mod div");
    hasText |= draft[position].isText() || around_.typeOf(draft[position].spelling) == Type::String;
    if (draft[position].isName()) ++(around_.isVariable(draft[position]) ? known : unknown);
  }
  if (!isCode && draft.size() > 3 && unknown > known) {
    const size_t last = draft.size() - 1;
    if (!around_.isVariable(draft[last]))
      return draft.replace(2, draft.size(), habits::inDoubleQuotes(draft.rest(2)), habits::kUnquotedText)
          .doubted(known > 0);
    return draft
        .rewrite(2, last,
                 fmt::format("STAMPA <- {}\nSTAMPA <- {}", habits::inDoubleQuotes(draft.text(2, last) + ' '),
                             draft.text(last)),
                 habits::kUnquotedText)
        .doubted();
  }
  if (auto slip = draft.size() == 5 ? habits::findNumberSlip(draft, 2) : std::nullopt) return slip;
  constexpr std::string_view kSeparators = ", ; << & <-";
  if (const size_t sign = draft.find(kSeparators, 2); sign < draft.size())
    return draft.rewrite(sign, sign + 1, oneEach(draft, "STAMPA <-", 2, kSeparators), kPrintList);
  const std::vector<std::string> pieces = piecesToPrint(draft, 2, around_);
  if (pieces.size() < 2) return findValueSlip(draft, 2, draft.size(), around_);
  std::string statements;
  for (const std::string& piece : pieces) statements += "STAMPA <- " + piece + '\n';
  return draft.rewrite(2, draft.size(), statements, draft.has("+") ? kPrintOne : kPrintList)
      .doubted(!hasText);
}

}  // namespace whilec::lang::pseudo
