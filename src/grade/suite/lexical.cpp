// Tokens and their near misses, foreign characters, names, spaces and comments.
//
// A slip stands where the rest of the program would be right if the lexer let it pass. So it also shows
// in a compiler that goes on to parse and check.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>

#include "grade/suite/suite.h"
#include "syntax/characters.h"

namespace whilec::grade {
namespace {

// A program with every token, as its words.
Texts tour(const Suite& suite) {
  return wordsOf(suite.spell(fmt::format(
      "program test natural a; boolean p; begin read(a); p := true and (not false) or a = 1; "
      "while a < 6 do a := a * 2 + 9 div 2 - 7 mod 4; done if a > 20 then skip; {} else write(a); endif end",
      suite.dialect().hasElseIf ? "elseif p then write(p);" : "")));
}

std::string upper(std::string word, size_t count = std::string::npos) {
  for (size_t index = 0; index < std::min(count, word.size()); ++index) {
    word[index] = static_cast<char>(std::toupper(word[index]));
  }
  return word;
}

// The filling stays as it is, whatever the dialect.
void addFilled(Suite& suite, std::string_view statements, std::string_view filling) {
  suite.add(filled(suite.around(statements), filling));
}

void addVariable(Suite& suite, const std::string& name, bool isNumber = true) {
  suite.add(filled(isNumber ? suite.around("read(@); @ := @ + 1; write(@);", "natural @;")
                            : suite.around("@ := true; write(@);", "boolean @;"),
                   name));
}

void addInPlaceOf(Suite& suite, std::string_view token, const Texts& others) {
  for (const std::string& other : others) {
    Texts words = tour(suite);
    const auto place = std::ranges::find(words, token);
    if (place == words.end()) return;
    *place = other;
    suite.addTidy(joined(words));
  }
}

void addKeywords(Suite& suite) {
  for (std::string_view keyword : trial::keywordsOf(suite.dialect())) {
    const std::string word(keyword);
    const Texts misses{upper(word), upper(word, 1), word.substr(0, word.size() - 1), word + "x"};
    suite.add(word + '\n');
    addInPlaceOf(suite, word, misses);
    for (const std::string& miss : misses) addVariable(suite, miss);
    for (const std::string& name : {word, word + "1", word + "_", "x" + word}) addVariable(suite, name);
    suite.addTidy(filled(suite.spell("program @ begin skip; end"), word));
  }
  const Dialect& dialect = suite.dialect();
  const std::pair<std::string_view, const char*> strangers[]{
      {dialect.numberType, "natural integer int unsigned"},
      {"boolean", "bool"},
      {"true", "igaz"},
      {"false", "hamis"},
      {dialect.divide, "div / //"},
      {dialect.remainder, "mod % rem"},
      {"and", "& &&"},
      {"or", "| || xor"},
      {"not", "! ~"},
      {"elseif", "elsif elif else_if"},
      {"endif", "fi end_if"},
      {"done", "od endwhile"},
      {"write", "print writeln"},
      {"read", "input"},
      {"skip", "pass"},
      {":=", ": = :: =: ::= :== <- :- += :+"},
      {"=", "== != <> /= === =< =>"},
      {"<", "<= << <> =< <=="},
      {">", ">= >> => ><"},
      {"*", "** ^"},
      {"+", "++ +- --"},
  };
  for (const auto& [token, others] : strangers) {
    addInPlaceOf(suite, token, wordsOf(others));
    for (const std::string& other : wordsOf(others)) {
      if (syntax::isLetter(other[0])) addVariable(suite, other);
    }
  }
  for (const char* word : {"skip", "elseif", "var"}) addVariable(suite, word);
  for (const char* statement : {"skip", "skip;", "write(1);", ";"})
    addFilled(suite, "write(2); @", statement);
  suite.addBody("if q then write(1); elseif p then write(2); endif");
}

void addSignsAndNumbers(Suite& suite) {
  const Texts signs = wordsOf(":= + - * = < > ( ) ; : / % _ 1 a");
  for (const std::string& first : signs) {
    suite.add(first + '\n');
    if (suite.stage() != CompilerStage::Lex) continue;
    for (const std::string& second : signs) suite.add(first + second + '\n');
  }
  for (const char* parted : {": =", ":\t=", ":\n="}) addFilled(suite, "x @ 1; write(x);", parted);
  for (const char* parted : {"< =", "> =", "<=", ">="}) addFilled(suite, "write(a @ 7);", parted);
  for (const std::string& number :
       wordsOf("0 1 2 3 4 5 6 7 8 9 10 90 100 1234567890 00 01 007 08 09 010 0000000000004294967295 "
               "255 256 32768 65535 65536 999999999 2147483647 2147483648 4294967295 "
               "1.5 1. .5 1,000 1_000 1e3 0x1F 0b1 1h 1u 1a 1_ -1 +1 '1' \"1\"")) {
    addFilled(suite, "write(@);", number);
  }
}

void addForeignCharacters(Suite& suite) {
  suite.begin(topics::kForeignCharacters);
  for (char byte = 1; byte > 0; byte = static_cast<char>(byte + 1)) {
    const std::string character(1, byte);
    if (std::isalnum(byte) != 0 || std::string_view("()+-*<>= \t\n#").find(byte) != std::string::npos)
      continue;
    addFilled(suite, "write(1); @ write(2);", character);
    suite.add(suite.around("write(1);") + character + '\n');
    if (std::iscntrl(byte) != 0) continue;
    suite.add(character + suite.around("write(1);"));
    for (const char* place : {"write(6 @ 2);", "write(@ true);", "write(1) @"})
      addFilled(suite, place, character);
    for (const char* name : {"@n", "n@m", "n@"}) addVariable(suite, filled(name, character));
  }
  for (const char* pair : {"[1]", "{1}", "\"text\"", "'t'", "\"\""}) addFilled(suite, "write(@);", pair);
}

void addNames(Suite& suite) {
  suite.begin(topics::kNames);
  for (const std::string& name :
       wordsOf("n N z Z n1 n0 n9 n_ n_m n__m n_1 n1m nM Name NAME _ _n __n _1 1n "
               "abcdefghijklmnopqrstuvwxyz ABCDEFGHIJKLMNOPQRSTUVWXYZ n0123456789")) {
    addVariable(suite, name);
    suite.add(filled(trial::layOut(suite.spell("program @ begin write(1); end"), suite.dialect()), name));
  }
  for (int length : {9, 17, 33, 65, 130, 300}) addVariable(suite, repeated("n", length));
  suite.begin(topics::kNames, Packing::OnlyPacked);
  for (bool isNumber : {true, false}) {
    for (const std::string& name : borrowedNames()) addVariable(suite, name, isNumber);
  }
  // A variable may clash with a label only in a program that has few of them.
  suite.begin(topics::kNames, Packing::Alone);
  std::string declarations;
  std::string statements;
  for (const std::string& name : borrowedNames()) {
    declarations += filled("natural @; ", name);
    statements += fmt::format("{0} := {1}; write({0}); ", name, statements.size());
  }
  suite.add(suite.around(
      "while a < 9 do if a = 7 then write(1); else write(2); endif a := a + 1; done " + statements,
      declarations));
  for (const char* title : {"main", "eax", "a"}) {
    suite.addTidy(filled(suite.spell("program @ natural a; begin a := 1; write(a); end"), title));
  }
}

void addSpaces(Suite& suite) {
  suite.begin(topics::kSpacesAndLines);
  const Texts words = tour(suite);
  for (const char* space : {" ", "\t", "\n", "   ", "\n\n\n", " \t\n\t "}) {
    suite.add(fmt::format("{}\n", fmt::join(words, space)));
    suite.add(fmt::format("{0}{1}{0}\n", space, suite.around("write(1);")));
    suite.add(fmt::format("{}\n", space));
  }
  suite.add("");
  suite.add(repeated(" ", 1200) + repeated("\n", 300) + suite.around("write(1);"));
  // Without one space, and then without all that can go.
  std::string tight = words.front();
  for (size_t index = 1; index < words.size(); ++index) {
    const auto gap = words.begin() + static_cast<ptrdiff_t>(index);
    suite.add(joined({words.begin(), gap}) + joined({gap, words.end()}) + '\n');
    const bool isNeeded = syntax::isNameCharacter(tight.back()) && syntax::isNameCharacter(gap->front());
    tight += (isNeeded ? " " : "") + *gap;
  }
  suite.add(tight + '\n');
  for (const char* sum : {"a-1", "a -1", "9-1", "a+1", "a +1", "(a)-1"}) addFilled(suite, "write(@);", sum);
}

void addComments(Suite& suite) {
  suite.begin(topics::kComments);
  const std::string form = suite.dialect().hasLineComments ? "#@\n" : "#@#";
  const Texts words = tour(suite);
  for (auto gap = words.begin();; ++gap) {
    suite.add(joined({words.begin(), gap}) + filled(form, " note ") + joined({gap, words.end()}) + '\n');
    if (gap == words.end()) break;
  }
  Texts comments{"#",
                 "##",
                 "###",
                 "####",
                 "# open",
                 "# one # # two #",
                 "# one # $",
                 "# one #\n$",
                 "# one\n$ #",
                 "# one\n# two",
                 "# one\n# two\n# three",
                 "# one # $ # two #",
                 "# one #\n$\n# two #",
                 "# one\ntwo #",
                 "#\n\n#",
                 "# closed # # open",
                 "// other",
                 "/* other */",
                 "(* other *)",
                 "{ other }",
                 "-- other",
                 "% other",
                 filled(form, repeated("long ", 250)),
                 filled(form, "\\"),
                 filled(form, "\\") + "$",
                 filled(form, "") + "$",
                 filled(form, "\t")};
  for (const char* content :
       {"end", "write(9);", "!\"$%&'", "()*+,-./", ":;<=>?@", "[\\]^_`", "{|}~", "09AZ"}) {
    comments.push_back(filled(form, content));
  }
  for (const char* gap : {" ", "\n"}) {
    comments.push_back(filled(form, "one") + gap + suite.spell("write(3);") + gap + filled(form, "two"));
    comments.push_back(filled(form, "one") + gap + "write(" + gap + filled(form, "two"));
  }
  for (const std::string& comment : comments) {
    addFilled(suite, "write(1); @ write(2);", comment + '\n');
    suite.add(comment + '\n' + suite.around("write(1);"));
    suite.add(suite.around("write(1);") + comment + '\n');
  }
  suite.add(filled(form, " nothing else ") + '\n');
  // A comment parts two tokens as a space does.
  const std::string comment = filled(form, "");
  addFilled(suite, "write(@);", "1" + comment + "2");
  addFilled(suite, "x @ 1;", ":" + comment + "=");
  addFilled(suite, "@(1);", "wri" + comment + "te");
}

}  // namespace

const Texts& borrowedNames() {
  static const Texts names = wordsOf(
      "eax ebx ecx edx esi edi ebp esp EAX ax bx al ah bl cl dx si cs ds es st0 mm0 xmm0 cr0 rax r8 k1 "
      "mov add sub mul cmp jmp je push pop call ret nop int loop inc neg in out "
      "byte word dword near short far strict rel abs seg wrt times equ db dd resb resd "
      "section segment global extern bits default text data bss "
      "main start _start printf scanf exit puts stdin stdout errno "
      "be_egesz ki_egesz be_logikai ki_logikai read_unsigned write_unsigned read_natural write_natural "
      "read_boolean write_boolean "
      "label label0 label1 label2 label_0 label_1 Label1 L0 L1 L2 l0 l1 cimke0 cimke1 Cimke1 lbl0 lbl1 "
      "while0 while1 while_1 loop0 loop1 if0 if1 else0 else1 else_1 end0 end1 end_1 endif1 done1 "
      "var0 var1 var_a v_a v0 t0 t1 tmp temp");
  return names;
}

void addLexicalCases(Suite& suite) {
  suite.begin(topics::kTokens);
  suite.addTidy(joined(tour(suite)));
  addKeywords(suite);
  addSignsAndNumbers(suite);
  addForeignCharacters(suite);
  addNames(suite);
  addSpaces(suite);
  addComments(suite);
}

}  // namespace whilec::grade
