// Parses statements and blocks by recursive descent.
//
// Each line stands alone, so recovery is simple: a line with a slip is skipped to its end, and only
// the block that it may open is kept.
#include <fmt/format.h>

#include "lang/pseudo/pseudo.h"
#include "lang/pseudo/value_parser.h"

namespace whilec::lang::pseudo {
namespace {

class Parser : ValueParser {
 public:
  Parser(const Source& source, Program& program, Diagnostics& diagnostics)
      : ValueParser(source, program, diagnostics) {}

  // program = {statement line-end}
  void parseProgram() {
    for (statements(); !cursor_.at(EndOfFile); statements()) {
      reportStructure(cursor_.span(), "this '!>' closes no block");
      cursor_.advance();
      if (!cursor_.at(Else)) endLine();
    }
  }

 private:
  using Kind = Statement::Kind;

  struct Opening {
    Span keyword{};
    Span bracket{};
  };

  bool atLineEnd() const { return cursor_.at(LineEnd) || cursor_.at(EndOfFile); }
  StatementIndex nextStatement() const { return StatementIndex(program_.statements.size()); }

  // Stops at a '!>' or the end of the file. In the first block of a SE, ALTRIMENTI stops it too.
  void statements(bool elseMayFollow = false) {
    while (!cursor_.at(Close) && !cursor_.at(EndOfFile) && !(elseMayFollow && cursor_.at(Else))) statement();
  }

  void statement() {
    const Span start = cursor_.span();
    if (cursor_.at(Name) && !startsLikeKeyword()) return assignment();
    const std::optional<TokenKind> keyword = acceptKeyword(Integer, Else);
    if (!keyword) return strayStatement();
    switch (*keyword) {
      case Read: return read(start);
      case Print: return print(start);
      case While: return compound(Kind::While, start);
      case If: return compound(Kind::If, start);
      case Else:
        reportStructure(start, "this ALTRIMENTI does not follow the block of a SE");
        block(start);
        return endLine();
      default: return declaration(Type(*keyword), start);
    }
  }

  // Whether the name that starts a line is a misspelt keyword.
  bool startsLikeKeyword() {
    const TokenKind following = cursor_.peek().kind;
    return following != LeftArrow && following != Equal && following != Invalid &&
           intendedKeyword(cursor_.text(), Integer, Else);
  }

  void strayStatement() {
    Diagnostic& error = cursor_.expected("a statement");
    if (cursor_.text() == "/") error.note({}, "Pseudo has no comments");
    if (cursor_.at(Literal) || isOperator(cursor_.kind())) error.note({}, "an assignment is 'name <- value'");
    endLine();
  }

  // Adds a statement without blocks, if its line has no slip.
  void finish(Statement simple) {
    if (!atLineEnd()) cursor_.expected("the end of the line");
    if (!cursor_.recovering() || (simple.kind == Kind::Declare && simple.target)) {
      simple.middle = simple.end = firstInside(nextStatement());
      program_.statements.add(simple);
    }
    endLine();
  }

  Expression target() {
    if (cursor_.at(Name)) return variable();
    Diagnostic& error = cursor_.expected("the name of a variable");
    if (isKeyword(cursor_.kind())) error.note({}, fmt::format("{} is a keyword", quote(cursor_.text())));
    return {};
  }

  // statement = type name
  void declaration(Type type, Span start) {
    const Expression name = target();
    if (cursor_.at(LeftArrow) || cursor_.at(Equal)) {
      cursor_.error(cursor_.span(), "a declaration cannot give a value")
          .note({}, "assign it on the next line, with 'name <- value'");
    }
    finish({.kind = Kind::Declare, .declared = type, .offset = start.offset, .target = name});
  }

  // statement = name "<-" value
  void assignment() {
    const uint32_t offset = cursor_.span().offset;
    const Expression name = variable();
    if (cursor_.at(Name)) {
      cursor_
          .error(cursor_.previous().span,
                 quote(cursor_.previous().span.in(cursor_.source())) + " is not a type or keyword")
          .note({}, "the types are Intero, Reale, Carattere and Stringa");
    }
    if (!arrow(LeftArrow, "a value goes into the variable on its left")) return endLine();
    finish({.kind = Kind::Assign, .offset = offset, .target = name, .value = wholeValue()});
  }

  // statement = "LEGGI" "->" name
  void read(Span start) {
    arrow(RightArrow, "LEGGI sends the input into the variable");
    finish({.kind = Kind::Read, .offset = start.offset, .target = target()});
  }

  // statement = "STAMPA" "<-" value
  void print(Span start) {
    arrow(LeftArrow, "the value goes to STAMPA");
    finish({.kind = Kind::Print, .offset = start.offset, .value = wholeValue()});
  }

  bool arrow(TokenKind wanted, std::string_view reason) {
    if (cursor_.accept(wanted)) return true;
    const std::string sign = wanted == LeftArrow ? "<-" : "->";
    const std::string advice = fmt::format("write '{}'", sign);
    if (cursor_.at(LeftArrow) || cursor_.at(RightArrow)) {
      cursor_.error(cursor_.span(), fmt::format("this arrow points the wrong way: {}", reason))
          .mend(cursor_.span(), sign, advice);
    } else if (cursor_.at(Equal)) {
      cursor_.expected(quote(sign)).mend(cursor_.span(), sign, "'=' only compares: " + advice);
    } else {
      Diagnostic& error = cursor_.expected(quote(sign));
      if (cursor_.at(Name) || cursor_.at(Literal))
        error.mend(cursor_.span().before(), sign + " ", advice + " here");
    }
    return false;
  }

  // statement = "MENTRE" conditions ["ALLORA"] block
  //           | "SE" conditions ["ALLORA"] block ["ALTRIMENTI" block]
  void compound(Kind kind, Span keyword) {
    const StatementIndex index = program_.statements.add({});
    Statement whole{.kind = kind, .offset = keyword.offset, .value = conditions()};
    acceptKeyword(Then, Then);
    if (cursor_.recovering()) whole.value = {};
    whole.closers[0] = block(keyword, kind == Kind::If);
    whole.middle = nextStatement();

    if (cursor_.at(LineEnd) && cursor_.peek().kind == Else && kind == Kind::If) cursor_.advance();
    const Span second = cursor_.span();
    const bool hasElse = kind == Kind::If && acceptKeyword(Else, Else);
    if (hasElse) whole.closers[1] = block(second);
    whole.end = nextStatement();
    program_.statements[index] = whole;
    if (!cursor_.at(Else)) endLine();
  }

  // block = "<!" line-end {statement line-end} "!>"
  // Gives the offset of the "!>".
  uint32_t block(Span keyword, bool elseMayFollow = false) {
    if (!findOpening()) return cursor_.span().offset;
    const auto level = cursor_.nest(syntax::Nested::Blocks);
    const Opening opening{keyword, cursor_.advance().span};
    endLine();
    statements(elseMayFollow);

    const Span closer = cursor_.span();
    if (cursor_.accept(Close)) {
      if (suspect_.keyword.length == 0 && indentationAt(closer) < indentationAt(keyword)) suspect_ = opening;
    } else if (cursor_.at(Else)) {
      reportStructure(closer, "the block of SE must be closed before ALTRIMENTI")
          .mend(closer.before(), "!> ", "write '!>' here");
    } else {
      const Opening blamed = suspect_.keyword.length != 0 ? suspect_ : opening;
      reportStructure(blamed.bracket, fmt::format("the block of this {} is never closed",
                                                  blamed.keyword.in(cursor_.source())))
          .note({}, "end it with '!>' on a line of its own");
    }
    return closer.offset;
  }

  // Moves to the "<!" of a block, if there is one.
  bool findOpening() {
    if (cursor_.at(Open)) return true;
    const Span gap = cursor_.previous().span.after();
    const bool afterElse = cursor_.previous().kind == Else;
    Diagnostic& error = cursor_.expected("'<!' to open the block");
    if (atLineEnd()) error.mend(gap, " <!", "it stands at the end of this line");
    if (afterElse && cursor_.at(If)) error.note({}, "put the second SE inside the block of ALTRIMENTI");
    while (!atLineEnd() && !cursor_.at(Open)) cursor_.advance();
    if (cursor_.at(LineEnd) && cursor_.peek().kind == Open) cursor_.advance();
    program_.doubtfulBlocks |= !cursor_.at(Open);
    return cursor_.at(Open);
  }

  void endLine() {
    if (!atLineEnd()) cursor_.expected("the end of the line");
    while (!atLineEnd()) {
      const Token skipped = cursor_.advance();
      if (skipped.kind == Name) program_.doubtfulNames.emplace_back(skipped.value);
      const bool brace = skipped.span.in(cursor_.source()) == "}";
      program_.doubtfulBlocks |= skipped.kind == Open || skipped.kind == Close || brace;
    }
    cursor_.recover();
    cursor_.accept(LineEnd);
  }

  // Once blocks are in doubt, a further mismatch would only follow from the first.
  Diagnostic& reportStructure(Span span, std::string text) {
    if (program_.doubtfulBlocks) return unshown_ = {};
    program_.doubtfulBlocks = true;
    return cursor_.error(span, std::move(text));
  }

  uint32_t indentationAt(Span word) const {
    const std::string_view text = cursor_.source().text();
    const size_t start = text.rfind('\n', word.offset) + 1;
    return static_cast<uint32_t>(text.find_first_not_of(" \t", start) - start);
  }

  // The first block whose '!>' stands left of its opening line. If one is never closed, it is this.
  Opening suspect_;
  Diagnostic unshown_;
};

}  // namespace

Program parse(const Source& source, Diagnostics& diagnostics) {
  Program program;
  Parser(source, program, diagnostics).parseProgram();
  return program;
}

}  // namespace whilec::lang::pseudo
