// A program in any of the three languages, as flat tables. A faulty program has them too.
//
// The lexer and the parser make the statements and expressions, and the checker adds symbols and types.
// The words that part or close a block are statements too. A block is what lies between two of them,
// so every later stage is one loop.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/expression.h"
#include "syntax/names.h"

namespace whilec::syntax {

using StatementId = Index<struct StatementTag>;
using SymbolId = Index<struct SymbolTag>;

enum class Language : uint8_t { While, Basic, Pseudo };

// What BASIC-lite's `if` does when its condition holds: go on, or run one line and skip the next.
enum class BasicIf : uint8_t { Skip, Else };

// What a statement does, and which of its expressions it has.
enum class Action : uint8_t {
  Unknown,  // It is broken from its first word on.
  Declare,  // target; perhaps an initial value, or an array's size as bound
  Skip,
  Assign,  // target, value
  Read,    // target
  Write,   // value
  Label,   // target
  Goto,    // target: a label, or in BASIC-lite any expression; perhaps a condition as value
  Guard,   // BASIC-lite's `if`: skips the next statement unless the value holds
  // These open a block.
  Program,  // While's heading; target: the program's name, which is no symbol
  While,    // value
  For,      // target from value to bound
  Repeat,
  If,  // value
  // These end one block and open the next.
  Begin,
  ElseIf,  // value
  Else,    // In Pseudo it is all of `!> ALTRIMENTI <!`.
  // These close a block.
  End,
  Done,   // of While and For
  Until,  // value
  EndIf,
};
constexpr size_t kActionCount = static_cast<size_t>(Action::EndIf) + 1;

constexpr bool opensBlock(Action action) { return action >= Action::Program && action <= Action::Else; }
constexpr bool closesBlock(Action action) { return action >= Action::Begin; }

// Blocks always nest: where the text lacks a part, the parser puts in a broken one with an empty span.
// A closer too many is Unknown.
struct Statement {
  Action action = Action::Unknown;
  // It has a lexical or syntax error. Its nodes are then just the names in it, and it has no expressions.
  bool isBroken : 1 = false;
  bool isConstant : 1 = false;  // of Declare
  uint16_t depth = 0;           // how many blocks lie round it
  Span span{};                  // from its first token, or its line number, through its last
  Expression firstNode{};
  Expression target{};
  Expression value{};
  Expression bound{};
  // From a part of a block to its next, and from the closer back to the opener. From a Goto to where
  // it leads, unless that is computed.
  StatementId partner{};
};

struct Symbol {
  enum class Kind : uint8_t { Variable, Constant, Array, Label };

  Name name{};
  Kind kind = Kind::Variable;
  Type type = Type::Unknown;  // of an array, its elements'
  // BASIC-lite has no declarations. There these are the first `let` or `read` of the name, if any.
  StatementId declaration{};
  Span span{};             // of the name in it
  StatementId scopeEnd{};  // the closer of its block; none, if it lasts to the end of the program
};

// A token as it is listed and coloured.
struct Lexeme {
  enum class Kind : uint8_t {
    Keyword,
    Identifier,
    Integer,  // also a time
    Real,
    Character,
    Text,
    Operator,
    Separator,
    LineNumber,
    Comment,
    Deleted,  // what follows the number of a BASIC-lite line that a later one deletes
    Invalid,
  };

  Kind kind = Kind::Invalid;
  Span span{};
};

// An error as a stage first sees it. The library `advice` works out what the writer meant.
struct Error {
  enum class Cause : uint8_t {
    Limit,       // Nothing after it was read.
    Lexical,     // the text makes no token
    Unexpected,  // the token does not fit the statement, or begins none
    Unmatched,   // a block lacks a part or its statements, or a part lacks its block
    // The checker's. An unknown name is reported where it first stands.
    Undeclared,
    OutOfScope,
    DeclaredTwice,
    MissingLine,
    TooLarge,
    OperandType,  // `node` is the operator
    AssignedType,
    ConditionType,
    Misuse,  // any other rule
  };

  Cause cause = Cause::Unexpected;
  StatementId statement{};  // none, from the lexer alone
  Expression node{};        // from the checker
  Diagnostic diagnostic{};

  bool isSyntactic() const { return cause <= Cause::Unmatched; }
};

// How a language writes each Action (its first word, or the sign of an assignment), Form and Type.
class Spellings {
 public:
  std::string_view& operator[](auto thing) { return all_[placeOf(thing)]; }
  // For this thing and those after it.
  void set(auto first, std::initializer_list<std::string_view> words) {
    std::ranges::copy(words, &all_[placeOf(first)]);
  }
  // Empty if the language lacks it.
  std::string_view of(auto thing) const { return all_[placeOf(thing)]; }

 private:
  static size_t placeOf(Action action) { return static_cast<size_t>(action); }
  static size_t placeOf(Form form) { return kActionCount + static_cast<size_t>(form); }
  static size_t placeOf(Type type) { return kActionCount + kFormCount + static_cast<size_t>(type); }

  std::array<std::string_view, kActionCount + kFormCount + kTypeCount> all_{};
};

struct Syntax {
  const Source& source;  // Names point into it.
  Language language = Language::While;
  BasicIf basicIf = BasicIf::Skip;
  Spellings spellings{};
  Form forRelation = Form::LessEqual;  // of a For's counter to its bound, while the loop runs
  bool incrementGivesNew = false;      // `x++` has the value after the change
  Names names{};                       // The keywords of While and Pseudo come first.

  // In the order of the source. BASIC-lite's are in the order of their numbers, without comments and
  // deleted lines; those that lack a number come last.
  Table<StatementId, Statement> statements{};
  Table<StatementId, int64_t> lineNumbers{};  // in BASIC-lite alone; 0 for a line that lacks one
  Expressions nodes{};
  std::vector<double> reals{};
  std::vector<std::string> texts{};  // with their escapes worked out
  Table<SymbolId, Symbol> symbols{};
  std::vector<Lexeme> lexemes{};     // Only if asked for. They cover all but white space, in order.
  std::vector<Span> longComments{};  // those of more than one line

  std::vector<Error> errors{};  // the parser's in the order of the statements, and then the checker's
  size_t mostErrors = 1000;     // Later ones are dropped, but their statements are still marked.

  void report(Error::Cause cause, StatementId statement, Span span, Text text, Expression node = {});

  std::string_view textOf(Expression expression) const { return nodes[expression].span.in(source); }
  std::string_view textOf(StatementId statement) const { return statements[statement].span.in(source); }
  // Of a Number or Truth.
  double numberOf(const Node& literal) const {
    if (literal.type == Type::Real) return reals[literal.value];
    return literal.type == Type::Natural ? literal.value
                                         : static_cast<double>(static_cast<int32_t>(literal.value));
  }
  // Of a Variable.
  const Symbol& symbolOf(Expression variable) const { return symbols[SymbolId(nodes[variable].value)]; }

  // The nodes of all of a statement's expressions, operands first.
  IndexRange<Expression> nodesOf(StatementId statement) const {
    const StatementId next(statement.number + 1);
    return {statements[statement].firstNode,
            next.number < statements.size() ? statements[next].firstNode : Expression(nodes.size())};
  }
  // Of Assign and Read. Only BASIC-lite's `let a = b = 1` has more than one.
  IndexRange<Expression> targetsOf(const Statement& statement) const {
    return {language == Language::Basic ? statement.firstNode : statement.target,
            Expression(statement.target.number + 1)};
  }
  // The node of which this one is an operand. None, for a root.
  Expression parentOf(Expression child, StatementId statement) const;
  // Every place that names the symbol, its declaration too, in the order of the statements.
  std::vector<Expression> usesOf(SymbolId symbol) const;
  // In BASIC-lite, the line with this number, if there is one.
  StatementId findLine(double number) const;
};

}  // namespace whilec::syntax
