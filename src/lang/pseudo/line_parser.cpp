// Says only what it expected. Where a habit from another language is to blame, habits.h says more.
#include "lang/pseudo/line_parser.h"

#include "lang/habits/messages.h"
#include "lang/pseudo/lexer.h"
#include "syntax/blanks.h"

namespace whilec::lang::pseudo {
namespace {

constexpr Message<1> kExpectedStatement =
    defineMessage("expected-statement", "expected a statement, found {found}");
constexpr Message<> kAllStatements = defineMessage(
    "all-statements",
    "a line declares a variable, assigns with 'name <- value', or begins with LEGGI, STAMPA, SE or MENTRE");
constexpr Message<1> kExpectedName =
    defineMessage("expected-name", "expected the name of a variable, found {found}");
constexpr Message<1> kIsKeyword =
    defineMessage("keyword-as-name", "{word} is a keyword, so it cannot be a name");
constexpr Message<3> kExpectedSign =
    defineMessage("expected-sign", "expected {sign} after {previous}, found {found}");
constexpr Message<1> kExpectedEnd =
    defineMessage("expected-line-end", "expected the end of the line, found {found}");
constexpr Message<2> kExpectedFirst =
    defineMessage("expected-operand", "expected the first operand of {operator}, found {found}");
constexpr Message<2> kExpectedSecond =
    defineMessage("expected-operand", "expected the second operand of {operator}, found {found}");
constexpr Message<1> kExpectedRelation =
    defineMessage("expected-comparison", "expected a comparison (<, <=, >, >=, = or !=), found {found}");
constexpr Message<> kPrefixOrder =
    defineMessage("prefix-order", "an operator stands before its two operands: a + b is written '+ a b'");

class LineParser {
 public:
  LineParser(const Source& source, uint32_t start, Program& program, Diagnostics& diagnostics)
      : nodes_(program.expressions),
        lexer_(source, start, program, diagnostics),
        cursor_(lexer_, source, diagnostics) {}

  ParsedLine parse() {
    if (cursor_.accept(Close)) line_.closer = cursor_.previous().span;
    if (cursor_.accept(Else)) {
      line_.otherwise = cursor_.previous().span;
      open();
    } else if (line_.closer.length == 0) {
      statement();
    }
    if (!cursor_.at(EndOfFile)) explainOperator(cursor_.expected(kExpectedEnd));
    return line_;
  }

 private:
  using enum TokenKind;
  using Kind = Statement::Kind;

  // statement = type name | name "<-" value | "LEGGI" "->" name | "STAMPA" "<-" value
  //           | ("MENTRE" | "SE") conditions ["ALLORA"] "<!"
  void statement() {
    Statement& parsed = line_.statement.emplace(Statement{.offset = cursor_.span().offset});
    const TokenKind first = cursor_.kind();
    if (first == Name) {
      parsed.kind = Kind::Assign;
      parsed.target = target();
      expect(LeftArrow, "<-");
      parsed.value = value();
      return;
    }
    if (first > If) return void(cursor_.expected(kExpectedStatement).note({}, kAllStatements));
    cursor_.advance();
    if (first == Read) {
      parsed.kind = Kind::Read;
      expect(RightArrow, "->");
      parsed.target = target();
    } else if (first == Print) {
      parsed.kind = Kind::Print;
      expect(LeftArrow, "<-");
      parsed.value = value();
    } else if (first == While || first == If) {
      parsed.kind = first == While ? Kind::While : Kind::If;
      parsed.value = conditions();
      cursor_.accept(Then);
      open();
    } else {
      parsed.declared = Type(first);
      parsed.target = target();
    }
  }

  std::string previous() const { return quote(cursor_.previous().span.in(cursor_.source())); }

  void expect(TokenKind wanted, std::string_view sign) {
    if (!cursor_.accept(wanted)) explainOperator(cursor_.expected(kExpectedSign, quote(sign), previous()));
  }

  void explainOperator(Diagnostic& error) const {
    if (isOperator(cursor_.kind())) error.note({}, kPrefixOrder);
  }

  void open() {
    line_.opener = cursor_.span();
    expect(Open, "<!");
  }

  Expression leaf(Form form) {
    const Token token = cursor_.advance();
    return nodes_.add({form, token.value, token.span});
  }
  Expression invalid() { return nodes_.add({Form::Invalid, 0, cursor_.span()}); }

  Expression target() {
    if (cursor_.at(Name)) return leaf(Form::Variable);
    Diagnostic& error = cursor_.expected(kExpectedName);
    if (isKeyword(cursor_.kind())) error.note({}, kIsKeyword(quote(cursor_.text())));
    return {};
  }

  // value = name | literal | ("+" | "-" | "*" | "/" | "%") value value
  Expression value(Span owner = {}, const Message<2>& missing = habits::kExpectedAfter) {
    if (cursor_.at(Name)) return leaf(Form::Variable);
    if (cursor_.at(Literal)) return leaf(Form::Number);
    if (!isOperator(cursor_.kind())) {
      if (cursor_.recovering()) return invalid();
      Diagnostic& error =
          cursor_.expected(missing, owner.length > 0 ? quote(owner.in(cursor_.source())) : previous());
      if (owner.length > 0) error.note(owner, kPrefixOrder);
      return invalid();
    }
    const auto level = cursor_.nest(syntax::Nested::Prefixes);
    const Token sign = cursor_.advance();
    if (!isOperator(sign.kind)) return invalid();
    const Expression left = value(sign.span, kExpectedFirst);
    const Expression right = value(sign.span, kExpectedSecond);
    return nodes_.add({formOf(sign.kind), left.number, sign.span.through(nodes_[right].span)});
  }

  // condition = value ("<" | "<=" | ">" | ">=" | "=" | "!=") value
  Expression condition() {
    const Expression left = value();
    if (!isRelation(cursor_.kind())) {
      explainOperator(cursor_.expected(kExpectedRelation));
      return invalid();
    }
    const Token relation = cursor_.advance();
    value();
    return nodes_.addInfix(formOf(relation.kind), left);
  }

  // conditions = condition {("AND" | "OR") condition}
  Expression conditions() {
    Expression left = condition();
    while (cursor_.at(And) || cursor_.at(Or)) {
      const Token link = cursor_.advance();
      condition();
      left = nodes_.addInfix(formOf(link.kind), left);
    }
    return left;
  }

  syntax::Expressions& nodes_;
  Lexer lexer_;
  syntax::Cursor<Lexer> cursor_;
  ParsedLine line_;
};

}  // namespace

Span lineAfter(const Source& source, Span line) {
  const std::string_view text = source.text();
  uint32_t start = syntax::skipBlanks(text, line.end());
  while (start < text.size() && text[start] == '\n') start = syntax::skipBlanks(text, start + 1);
  const std::string_view found = text.substr(start, text.find('\n', start) - start);
  return {start, static_cast<uint32_t>(syntax::withoutOuterBlanks(found).size())};
}

ParsedLine parseLine(const Source& source, uint32_t start, Program& program, Diagnostics& diagnostics) {
  return LineParser(source, start, program, diagnostics).parse();
}

}  // namespace whilec::lang::pseudo
