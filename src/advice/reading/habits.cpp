// To teach whilec a habit, add its row or its word here, and a slip to tests/slips.
#include "advice/reading/habits.h"

#include <array>

namespace whilec::advice {
namespace {

using syntax::Form;
using syntax::Type;

// From English, C, Java, Python, Pascal and BASIC, and from Italian and Hungarian schoolbooks.
constexpr auto kVocabularies = std::to_array<Vocabulary>({
    {"print", Part::Key,
     "print, write, stampa, println, printf, writeln, writeline, puts, echo, output, display, show, say, "
     "cout, std::cout, "
     "system.out.println, system.out.print, system.out.printf, console.log, console.write, "
     "console.writeline, "
     "document.write, alert, scrivi, mostra, visualizza, comunica, stampare, scrivere, kiir, kiiras, kiirat, "
     "ir, ki, ird ki"},
    {"read", Part::Key,
     "read, leggi, input, readln, readline, readint, scanf, scan, get, cin, std::cin, console.readline, "
     "prompt, "
     "inserisci, chiedi, acquisisci, ricevi, leggere, beolvas, beolvasas, beker, olvas, be, olvasd be"},
    {"let", Part::Key, "let, set, assign, poni, assegna, imposta, calcola, sia, legyen"},
    {"if", Part::Key, "if, se, ha"},
    {"elseif", Part::Key, "elseif, elif, elsif, altrimentise, kulonbenha"},
    {"else", Part::Key,
     "else, altrimenti, otherwise, senno, oppure, invece, kulonben, egyebkent, maskulonben"},
    {"while", Part::Key,
     "while, mentre, mentre che, do while, fintanto che, fintantoche, ripeti mentre, amig, ciklus amig, mig"},
    {"aslongas", Part::Key, "finche, ripeti finche"},
    {"until", Part::Key, "until, loop until, do until, fino a che, fino a quando, finche non, ameddig"},
    {"for", Part::Key, "for, foreach, per, ciklus"},
    {"repeat", Part::Key, "repeat, do, loop, ripeti, fai, esegui, ismeteld, ismetles, ciklus"},
    {"goto", Part::Key, "goto, go to, jump, jump to, vai a, vai, salta a, ugras, ugorj"},
    {"stop", Part::Key, "stop, exit, halt, quit, termina, kilep"},
    {"program", Part::Key, "program, algorithm, programma, algoritmo, algoritmus"},
    {"begin", Part::Key, "begin, start, inizio, inizia, kezdet, kezd, eleje"},
    {"var", Part::Key,
     "var, const, constant, final, dim, declare, variable, variables, variabile, variabili, costante, "
     "dichiara, "
     "valtozo, valtozok, konstans"},
    {"end", Part::Key,
     "end, fine, vege, end program, endprogram, fine programma, fine algoritmo, program vege, end sub, end "
     "function, "
     "end select, end case, fine funzione, eljaras vege"},
    {"endif", Part::Key,
     "endif, end if, end-if, end_if, fi, fine se, finese, fine-se, fine_se, elagazas vege, ha vege"},
    {"endloop", Part::Key,
     "done, od, wend, loop, endwhile, end while, end-while, end_while, endfor, end for, end loop, endloop, "
     "end do, enddo, "
     "fine mentre, finementre, fine-mentre, fine_mentre, fine per, fineper, fine ciclo, fine ripeti, fine "
     "finche, "
     "ciklus vege, ciklusvege, amig vege"},

    {"type", Part::Type,
     "natural, integer, intero, int, nat, long, short, unsigned, unsigned int, long int, long long, uint, "
     "longint, "
     "cardinal, number, interi, naturale, egesz, termeszetes",
     Type::Integer},
    {"type", Part::Type, "reale, real, float, double, decimal, decimale, reali, valos", Type::Real},
    {"type", Part::Type, "boolean, bool, booleano, booleana, logico, logikai", Type::Boolean},
    {"type", Part::Type, "stringa, string, str, text, testo, szoveg", Type::String},
    {"type", Part::Type, "carattere, char, character, karakter", Type::Character},

    {"then", Part::Then, "then, than, do, allora, loop, esegui, fai, ripeti, akkor, ismeteld, csinald"},
    {"open", Part::Open, "<!, !<, {, begin, inizio"},
    {"close", Part::Close, "!>, >!, }, end, fine, vege"},
    {"assign", Part::Sign, ":=, <-, =, ==, : =, <--, < -, <=, ;=, .=, =:, <<-, ::="},
    {"update", Part::Sign, "+=, -=, *=, /=, %=, //=, +:=, -:=, *:=, div=, mod="},
    {"step", Part::Sign, "++, --"},
    {"arrow", Part::Sign, "<-, ->, <--, -->, < -, - >, =>, <<, >>, <, >, :, #"},
});

using enum Meaning;
constexpr Slip kNoSlip = Slip::None;
constexpr uint8_t kGuess = Habit::kGuess;
constexpr uint8_t kUnread = Habit::kUnread;
constexpr uint8_t kEndsAnywhere = Habit::kEndsAnywhere;

constexpr auto kHabits = std::to_array<Habit>({
    // Reading and printing.
    {"<print> ?<arrow> ?( $prose", PrintWords},
    {"<print> ?<arrow> ( $items ?)", Print},
    {"<print> ?<arrow> $items", Print},
    {"<print> ?<arrow> ?( ?)", Print},
    {"<read> ?<arrow> ( $items ?)", Read},
    {"<read> ?<arrow> <type> $items", Read},
    {"<read> ?<arrow> $items", Read},
    {"?let $name <assign> <read> ?( ?$text ?)", Read, Slip::ReadAsValue},
    {"?let $name <assign> <type> ( <read> ( ?$text ) )", Read, Slip::ReadAsValue},
    {"?let $name <assign> <read> ( $word )", Read, Slip::ReadAsValue, kGuess},
    {"$value =-> <print>", Lacking, Slip::ReversedArrow},

    // Headings that lack their first word.
    {"$test <then> $opening", Heading, Slip::Headless, kGuess},
    {"$test <open>", Heading, Slip::Headless, kGuess},

    // Assignments.
    {"$name ==+ $value", Update, Slip::Shorthand, kGuess},
    {"$targets <assign> $value", Assign},
    {"<let> $targets <assign> $value", Assign},
    {"<let> $targets =to|be|a $value", Assign},
    {"?<let> $name <update> $value", Update, Slip::Shorthand},
    {"?<let> $name <step>", Update, Slip::Shorthand},
    {"?<let> <step> $name", Update, Slip::Shorthand},
    {"=inc|dec ( $name )", Update, Slip::Shorthand},
    {"=incrementa|decrementa|aumenta|diminuisci $name ?di ?$value", Update, Slip::Shorthand},
    {"<print> ==|:= $items", Print, kNoSlip, kGuess},
    {"<read> ==|:= $items", Read, kNoSlip, kGuess},
    {"?<let> $name , $targets <assign> $value , $items", Lacking, Slip::ParallelAssignment},

    // Declarations.
    {"?<var> <type> ?:|array $variables", Declare},
    {"?<var> $variables =:|as <type> ?=|:= ?$value", Declare, Slip::TypeAfterName},
    {"?<var> $variables <type>", Declare, Slip::TypeAfterName},
    {"<var> ?: ?$variables", Declare, Slip::Introducer},

    // Choices.
    {"<if> $test $opening", If},
    {"^unless $test $opening", If, kNoSlip, Habit::kNegated},
    {"?<close> ~<elseif> $test $opening", ElseIf},
    {"?<close> ~<else> $test <then> $opening", ElseIf, Slip::ElseCondition, kGuess},
    {"?<close> ~<else> $test <open>", ElseIf, Slip::ElseCondition, kGuess},
    {"?<close> ~<else> $opening", Else, kNoSlip, kEndsAnywhere},
    {"<close> ~<open>", Else},

    // Loops.
    {"<while> $test $opening", While},
    {"<aslongas> $test $opening", While, kNoSlip, kGuess},
    {"<until> $test $opening", While, kNoSlip, Habit::kNegated},
    {"<close> <while> $test", Until},
    {"<close> <aslongas> $test", Until},
    {"<close> <until> $test", Until, kNoSlip, Habit::kNegated},
    {"^loop while $test", Until},
    {"<for> ?<type> $name =|:=|<-|from|da $from ?fino to|a|.. $to ?con ?step|by|passo ?$step $opening",
     Count},
    {"<for> $name che va da $from a $to $opening", Count},
    {"<for> $name =|:= $from -tol|-bol|tol $to -ig|ig $opening", Count},
    {"<for> $name =|:=|from $from downto $to $opening", Count, kNoSlip, Habit::kDownwards},
    {"<for> $name in $from .. $to $opening", Count},
    {"<for> $name in range ( $to ) $opening", Count, kNoSlip, Habit::kExclusive},
    {"<for> $name in range ( $from , $to ?, ?$step ) $opening", Count, kNoSlip, Habit::kExclusive},
    {"<for> ( ?<type> $name =|:=|<- $from ; $test ; $word <step> ) $opening", Count},
    {"<for> ( ?<type> $name =|:=|<- $from ; $test ; <step> $word ) $opening", Count},
    {"<for> ( ?<type> $name =|:=|<- $from ; $test ; $word <update> $step ) $opening", Count},
    {"<for> ( ?<type> $name =|:=|<- $from ; $test ; $word =|:=|<- $word =+|-|*|/ $step ) $opening", Count},

    // The ends of blocks, and of the program.
    {"<endif>", EndIf},
    {"<endloop>", EndLoop},
    {"<close> <endif>", EndIf},
    {"<close> <endloop>", EndLoop},
    {"^next ?$name", EndLoop},
    {"<end>", End},
    {"<close> ?<end>", End},
    {"]|)|>|<!", End},
    {"<repeat> $to times|volte|-szor|-szer $opening", Opaque, Slip::TestLastLoop},
    {"<repeat> $opening", Repeat},
    {"<program> $word ?={", Program},
    {"<begin>", Begin},

    // Jumps and the like.
    {"<goto> ?<arrow> ?line|riga $value", Goto},
    {"^skip|pass|nop", Skip},
    {"<stop> ?( ?$number ?)", Stop},
    {"^break|esci|interrompi", Lacking, Slip::Break},
    {"^continue|continua", Lacking, Slip::Continue},
    {"^cls|clear|clrscr|home|locate|color|beep ?$rest", Lacking, Slip::Screen},
    {"^run|list|new|save|load|help", Lacking, Slip::Command},
    {"$line", Goto},

    // Last, since any expression may stand first.
    {"$left =->|=> $name", Swapped, Slip::ReversedArrow},
    {"$name =-> $value", Assign, Slip::ReversedArrow, kGuess},
    {"?<let> $left == $name", Swapped, Slip::SwappedEquation, kGuess},
    {"?<let> $left <assign> $name", Swapped, Slip::SwappedSides, kGuess},
    {"?<let> $left =:=|<-|= $value", Swapped, Slip::BadTarget},

});

constexpr auto kLastResorts = std::to_array<Habit>({
    {"$number ?.|)|- $statement", Bullet},
    {"^-|*|•|> $statement", Bullet},
    {"<for> $rest $opening", Count, kNoSlip, kUnread},
    {"^switch|match|select|scegli $rest $opening", Opaque, Slip::Cases},
    {"^case|caso $to of|di", Opaque, Slip::Cases},
    {"^case|default|on $rest", Lacking, Slip::Cases},
    {"^def|function|procedure|sub|void|funzione|procedura|eljaras|fuggveny $rest $opening", Opaque,
     Slip::Routine},
    {"<type> ^$word ( $rest $opening", Opaque, Slip::Routine},
    {"^gosub|call|chiama ?$rest", Lacking, Slip::Routine},
    {"^return|ritorna|restituisci ?$rest", Lacking, Slip::Return},
    {"^data|restore ?$rest", Lacking, Slip::Data},
    {"^randomize ?$rest", Lacking, Slip::Randomise},
    {"<var> $rest", Lacking, Slip::Introducer},
    {"<program> ?$rest ?={", Program, kNoSlip, kUnread},
    {"<goto> $rest", Goto, kNoSlip, kUnread},
    {"<if> ?$rest $opening", If, kNoSlip, kUnread},
    {"<while> ?$rest $opening", While, kNoSlip, kUnread},
    {"?<close> <elseif> ?$rest $opening", ElseIf, kNoSlip, kUnread},
    {"<type> ?$rest", Declare, kNoSlip, kUnread},
    {"<let> $name =+|-|*|/ $value", Update, Slip::MissingAssign, kGuess},
    {"$name =+|-|*|/ $value", Update, Slip::Unexplained, kGuess},
    {"<let> $name $value", Assign, kNoSlip, kGuess},

    {"^$word ( ?$rest", Lacking, Slip::Function},
    {"^$word $fresh", Declare, Slip::UnknownType},
    {"$fresh", Declare, Slip::MissingType, kGuess},
    {"$prose", Lacking, Slip::Prose},
    {"^$word :", Label, kNoSlip, kEndsAnywhere},
    {"^$text", Lacking, Slip::TextValue},
    {"$rest <then> $opening", Heading, kNoSlip, kUnread},
    {"$rest <open>", Heading, kNoSlip, kUnread},
    {"$rest", Unknown, kNoSlip, kEndsAnywhere},
});

constexpr auto kInfixOperators = std::to_array<OperatorRow>({
    {"or, ||, |, o, oppure, vagy, orelse", Form::Or},
    {"and, &&, &, e, ed, es, andalso", Form::And},
    {",", Form::And, Slip::CommaAsLink, true},
    {"xor", Form::Or, Slip::Xor},
    {"=, ==, ===, = =, is, equals, is equal to, è, uguale, uguale a, è uguale a, e uguale a, egyenlo",
     Form::Equal},
    {":=, <-", Form::Equal, Slip::AssignInCondition},
    {"!=, <>, ><, =!, ! =, !==, /=, =/=, ~=, is not, not, diverso, diverso da, è diverso da, non è, non è "
     "uguale a, "
     "nem egyenlo",
     Form::NotEqual},
    {"not =, non =, nem =", Form::NotEqual, Slip::NoNot},
    {"<, less than, is less than, minore, minore di, è minore di, e minore di, kisebb, kisebb mint",
     Form::Less},
    {">, greater than, is greater than, maggiore, maggiore di, è maggiore di, e maggiore di, nagyobb, "
     "nagyobb mint",
     Form::Greater},
    {"<=, =<, < =, minore o uguale a, è minore o uguale a", Form::LessEqual},
    {">=, =>, > =, maggiore o uguale a, è maggiore o uguale a", Form::GreaterEqual},
    {"divisible by, is divisible by, divisibile per, è divisibile per, multiplo di, è multiplo di",
     Form::Equal, Slip::Divisible},
    {"<<", Form::ShiftLeft},
    {">>", Form::ShiftRight},
    {"+, plus, piu, meg", Form::Add},
    {"-, minus, meno", Form::Subtract},
    {"*, times, per", Form::Multiply},
    {"x", Form::Multiply, Slip::LetterForTimes},
    {"/, diviso", Form::Divide},
    {":", Form::Divide, Slip::None, true},
    {"div, //, \\", Form::Divide, Slip::WholeDivision},
    {"%, mod, modulo, resto", Form::Remainder},
    {"^, **", Form::Power},
    {"?", Form::Choose, Slip::Choice},
});

constexpr auto kPostfixOperators = std::to_array<OperatorRow>({
    {"^2, ^3", Form::Power},
    {"++, --", Form::Invalid, Slip::NoSuchOperator},
    {"!", Form::Invalid, Slip::Factorial},
    {"is even, even, pari, è pari, e pari, paros", Form::Equal, Slip::Parity},
    {"is odd, odd, dispari, è dispari, e dispari, paratlan", Form::NotEqual, Slip::Parity},
    {"%", Form::Divide, Slip::PerCent, true},
    {"kg, g, dkg, km, m, cm, mm, l, ml, dl, h, min, sec, ft, forint, huf, euro, eur, €, $, °, °c, db, gradi, "
     "anni, ore",
     Form::Plus, Slip::Unit, true},
});

constexpr auto kFunctions = std::to_array<OperatorRow>({
    {"abs, fabs, math.abs", Form::Invalid, Slip::Absolute},
    {"int, fix, floor, trunc, round, math.floor", Form::Invalid, Slip::WholePart},
    {"sqr, sqrt, math.sqrt, radice, gyok", Form::Invalid, Slip::Root},
    {"len, length, strlen, lunghezza, hossz", Form::Invalid, Slip::Length},
});

}  // namespace

std::span<const Habit> habits() { return kHabits; }
std::span<const Habit> lastResorts() { return kLastResorts; }
std::span<const Vocabulary> vocabularies() { return kVocabularies; }
std::span<const OperatorRow> infixOperators() { return kInfixOperators; }
std::span<const OperatorRow> postfixOperators() { return kPostfixOperators; }
std::span<const OperatorRow> functions() { return kFunctions; }

}  // namespace whilec::advice
