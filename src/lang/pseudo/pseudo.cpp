// Pseudo's stages put together, and its tokens and tree as lists for people to read.
#include "lang/pseudo/pseudo.h"
#include "lang/outline.h"
#include "lang/pseudo/lexer.h"

namespace whilec::lang::pseudo {
namespace {

std::string_view kindOf(const Token& token, const Program& program) {
  constexpr std::array<std::string_view, 4> kLiteralKinds{"integer", "real", "character", "string"};
  if (isKeyword(token.kind)) return "keyword";
  switch (token.kind) {
    case TokenKind::Name: return "name";
    case TokenKind::Literal:
      return kLiteralKinds[static_cast<size_t>(program.literals[LiteralIndex(token.value)].type)];
    case TokenKind::Open:
    case TokenKind::Close: return "separator";
    default: return "operator";
  }
}

std::vector<ListedToken> listTokens(const Source& source, Diagnostics& diagnostics) {
  Program program;
  Lexer lexer(source, program, diagnostics);
  std::vector<ListedToken> tokens;
  for (Token token = lexer.next();
       token.kind != TokenKind::EndOfFile && !diagnostics.fullAt(token.span.offset); token = lexer.next()) {
    if (token.kind == TokenKind::LineEnd) continue;
    tokens.push_back({kindOf(token, program), std::string(token.span.in(source)), token.span.offset});
  }
  return tokens;
}

std::string listRules(const Source& source, const Options& /*options*/, Diagnostics& diagnostics) {
  std::string rules;
  parse(source, diagnostics, &rules);
  return rules;
}

std::string_view spellingOf(Form form) {
  constexpr std::array<std::string_view, 13> kSigns{"AND", "OR", "=", "!=", "<", "<=", ">",
                                                    ">=",  "+",  "-", "*",  "/", "%"};
  return kSigns[static_cast<size_t>(form) - static_cast<size_t>(Form::And)];
}

std::string_view labelOf(const Statement& statement) {
  constexpr std::array<std::string_view, 6> kLabels{"", "<-", "LEGGI", "STAMPA", "MENTRE", "SE"};
  if (statement.kind == Statement::Kind::Declare) return nameOf(statement.declared);
  return kLabels[static_cast<size_t>(statement.kind)];
}

void outlineBlock(Outliner& outliner, const Program& program, StatementIndex first, StatementIndex end,
                  uint32_t depth) {
  for (StatementIndex index = first; index != end; index = program.statements[index].end) {
    const Statement& statement = program.statements[index];
    outliner.add(std::string(labelOf(statement)), depth, statement.offset);
    if (statement.target) outliner.add(statement.target, depth + 1);
    if (statement.value) outliner.add(statement.value, depth + 1);
    outlineBlock(outliner, program, firstInside(index), statement.middle, depth + 1);
    if (statement.middle == statement.end) continue;
    outliner.add("ALTRIMENTI", depth + 1, statement.closers[0]);
    outlineBlock(outliner, program, statement.middle, statement.end, depth + 2);
  }
}

std::vector<OutlineNode> outline(const Source& source, const Options& /*options*/, Diagnostics& diagnostics) {
  const Program program = parse(source, diagnostics);
  if (diagnostics.failed()) return {};
  Outliner outliner{source, program.expressions, spellingOf};
  outliner.add("program", 0, 0);
  outlineBlock(outliner, program, StatementIndex(0), StatementIndex(program.statements.size()), 1);
  return std::move(outliner.nodes);
}

Program analyse(const Source& source, Diagnostics& diagnostics) {
  Program program = parse(source, diagnostics);
  check(source, program, diagnostics);
  if (!diagnostics.failed()) warn(source, program, diagnostics);
  return program;
}

void checkOnly(const Source& source, const Options& /*options*/, Diagnostics& diagnostics) {
  analyse(source, diagnostics);
}

std::optional<ir::Function> translate(const Source& source, const Options& options,
                                      Diagnostics& diagnostics) {
  const Program program = analyse(source, diagnostics);
  if (diagnostics.failed()) return std::nullopt;
  return lower(source, program, options.word);
}

}  // namespace

const FrontEnd& frontEnd() {
  static constexpr FrontEnd kFrontEnd{listTokens, listRules, outline, checkOnly, translate};
  return kFrontEnd;
}

}  // namespace whilec::lang::pseudo
