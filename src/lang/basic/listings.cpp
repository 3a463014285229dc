// Shows the tokens and the tree of a BASIC-lite program.
#include <fmt/format.h>

#include <map>

#include "lang/basic/basic.h"
#include "lang/basic/lexer.h"
#include "lang/basic/line.h"
#include "lang/outline.h"
#include "syntax/blanks.h"

namespace whilec::lang::basic {
namespace {

std::string_view kindName(TokenKind kind) {
  switch (kind) {
    case TokenKind::Register: return "register";
    case TokenKind::Number: return "number";
    case TokenKind::Text: return "string";
    case TokenKind::Open:
    case TokenKind::Close: return "bracket";
    default: return "operator";
  }
}

std::string partsOf(Form form) {
  if (form == Form::Number) return "NUMBER";
  if (form == Form::Variable) return "REGISTER";
  if (form == Form::Brackets) return "( expression )";
  return fmt::format("{}{} expression", isInfix(form) ? "expression " : "", spellingOf(form));
}

std::string_view partsOf(Action action) {
  constexpr std::array kParts{"LET targets expression", "PRINT expression", "IF expression",
                              "GOTO expression",        "READ REGISTER",    "PRINT STRING"};
  return kParts[static_cast<size_t>(action)];
}

}  // namespace

std::vector<ListedToken> listTokens(const Source& source, Diagnostics& diagnostics) {
  Program literals;
  std::vector<ListedToken> tokens;
  const auto add = [&](std::string_view kind, std::string_view text) {
    tokens.push_back({kind, std::string(text), spanOf(source, text).offset});
  };
  // A line that is deleted further down is no part of the program, whatever it holds.
  std::map<int64_t, const char*> lastDeletions;
  forEachLine(source, [&](std::string_view line) {
    const std::optional<LineNumber> number = readLineNumber(line);
    if (number && number->value < 0) lastDeletions[-number->value] = line.data();
  });
  forEachLine(source, [&](std::string_view line) {
    if (diagnostics.fullAt(spanOf(source, line).offset)) return;
    if (const std::optional<LineNumber> number = readLineNumber(line)) {
      add("line", number->word);
      line = number->rest;
      if (number->value <= 0 && !line.empty()) return add("comment", line);
      const auto deletion = lastDeletions.find(number->value);
      if (deletion != lastDeletions.end() && line.data() < deletion->second) return add("deleted", line);
    }
    const std::string_view word = syntax::firstWordOf(line);
    if (actionOf(word) != Action::Invalid) {
      add("instruction", word);
      line.remove_prefix(word.size());
    }
    Lexer lexer(source, spanOf(source, line).offset, literals, diagnostics);
    for (Token token = lexer.next(); token.kind != TokenKind::EndOfFile; token = lexer.next()) {
      add(kindName(token.kind), token.span.in(source));
      if (token.kind != TokenKind::Text) tokens.back().text = syntax::withoutBlanks(tokens.back().text);
    }
  });
  nameLines(source, diagnostics);
  return tokens;
}

std::string listRules(const Program& program) {
  std::string text;
  const auto rule = [&text](std::string_view left, std::string_view right) {
    text += fmt::format("{} -> {}\n", left, right);
  };
  rule("lines", "empty");
  for (const Line& line : program.lines) {
    for (const Expression target : line.targets) {
      if (line.action == Action::Let)
        rule("targets", target == line.targets.first ? "REGISTER =" : "targets REGISTER =");
    }
    if (line.value) {
      for (const Expression node : program.expressions.nodesOf(line.value))
        rule("expression", partsOf(program.expressions[node].form));
    }
    rule("instruction", partsOf(line.action));
    rule("lines", "lines LINE instruction");
  }
  rule("program", "lines");
  return text;
}

std::vector<OutlineNode> outline(const Program& program, const Source& source) {
  Outliner outliner{source, program.expressions, spellingOf};
  outliner.add("program", 0, 0);
  for (const Line& line : program.lines) {
    const bool isText = line.action == Action::PrintText;
    const std::string_view instruction =
        kInstructions[static_cast<size_t>(isText ? Action::Print : line.action)];
    outliner.add(fmt::format("{} {}", line.number, instruction), 1, line.span.offset);
    for (const Expression target : line.targets) outliner.add(target, 2);
    if (line.value) outliner.add(line.value, 2);
    if (isText) {
      const std::string_view rest = readLineNumber(source.lineText(source.lineOf(line.span.offset)))->rest;
      const std::string_view literal = rest.substr(rest.find('"'));
      outliner.add(std::string(literal), 2, spanOf(source, literal).offset);
    }
  }
  return std::move(outliner.nodes);
}

}  // namespace whilec::lang::basic
