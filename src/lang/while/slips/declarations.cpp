// Slips in the frame of a program, and in its declarations.
#include <fmt/format.h>

#include "lang/renaming.h"
#include "lang/while/messages.h"
#include "lang/while/parser.h"
#include "syntax/blanks.h"
#include "syntax/blocks.h"

namespace whilec::lang::whilelang {

// A declaration as any language has it: `int a = 1, b;` or `var a, b: integer;`.
struct Parser::LooseDeclaration {
  Span whole;
  DeclarationId first;
  Type type = Type::Unknown;
  bool hasType = false;
  bool isSure = true;
  std::string assignments{};  // for its initial values
  std::string rewriting{};    // as our declarations; empty if its type is none of ours
  Span place{};               // of its first slip
  Text text{};

  void blame(Span span, Text slip) {
    if (place.offset != kNoOffset) return;
    place = span;
    text = std::move(slip);
  }
};

void Parser::oddHeading() {
  if (keywordMeant({Kind::Program})) replaceWord(Kind::Program);
  if (!cursor_.accept(Kind::Program)) {
    const bool isTitle = at(Kind::Name) && cursor_.peek().startsLine;
    first_ = cursor_.current();
    Diagnostic& error = unexpected(kExpectedProgram(found()));
    if (isTitle) {
      error.mend(cursor_.span().before(), "program ", kAddHere("'program'"), Sure::Yes);
      program_.title = cursor_.advance().span;
    } else {
      error.note({}, kProgramForm);
    }
    // Whatever stands in its place, such as `int main() {`, is part of this slip.
    while (!atStatement() && !atForeignType() && !at(Kind::OpenBrace)) cursor_.advance();
    return;
  }
  skipDoubled();
  program_.title = cursor_.span();
  if (atType() || at(Kind::Begin) || !sharesLine()) {
    if (cursor_.accept(Kind::Name)) return;
    const Span gap = cursor_.previous().span.after();
    slip(gap, kExpectedTitle(found())).mend(gap, " example", kAddHere("'example'"));
    return;
  }
  if (!cursor_.accept(Kind::Name)) unexpected(kExpectedTitle(found()));
  if (!isLost_ && (at(Kind::Semicolon) || at(Kind::Colon))) return skipExtra();
  if (skipDoubled() || !sharesLine()) return;
  if (!isLost_ && (atType() || at(Kind::Begin) || at(Kind::OpenBrace) || atForeignType() || atWord({"var"})))
    return;
  unexpected(kLongTitle);
  while (sharesLine() && !atType() && !at(Kind::Begin)) cursor_.advance();
}

// Returns false if the declarations seem to be over.
bool Parser::oddDeclaration() {
  const Token next = cursor_.peek();
  const bool hasBegin = lastOf(Kind::Begin).offset > cursor_.span().offset;
  if (at(Kind::EndOfFile) || (at(Kind::OpenBrace) && !hasBegin)) return false;
  if (at(Kind::Semicolon)) {
    skipExtra();
  } else if (atWord({"var", "const", "variables", "declare"}) && next.startsLine) {
    slip(cursor_.span(),
         kNoIntroducer(quote(cursor_.text()), quote(ended(fmt::format("{} x", dialect_.numberType)))))
        .mend(syntax::spanToRemove(source_, cursor_.span()), "", kRemoveIt, Sure::Yes);
    cursor_.advance();
  } else if (!hasBegin && at(Kind::Name) && !isDeclared(cursor_.current()) &&
             (next.startsLine || keywordMeant({Kind::Begin}))) {
    replaceWord(Kind::Begin, Sure{keywordMeant({Kind::Begin}).has_value()});
  } else if (atStatement() ||
             (at(Kind::Name) && (next.kind == Kind::Open || isDeclared(cursor_.current()))) ||
             (!hasBegin && !atForeignType() && !atWord({"var"}) && next.kind != Kind::Colon &&
              next.kind != Kind::Comma)) {
    if (!hasBegin) return false;
    lose(cursor_.span(), endsBlock(cursor_.kind()) ? kExpectedBegin(found()) : kEarlyStatement());
    while (!at(Kind::Begin) && !atType() && !at(Kind::EndOfFile)) cursor_.advance();
  } else if (at(Kind::Name)) {
    mendDeclaration();
  } else {
    unexpected(kExpectedBegin(found()));
    cursor_.advance();
    skipRest();
  }
  return true;
}

void Parser::missingBegin() {
  const bool hasHeading = program_.title.length > 0;
  if (at(Kind::OpenBrace)) {
    const Span last = lastOf(Kind::CloseBrace);
    const Span first = cursor_.advance().span;
    // Declarations are at home after the brace.
    while (atType() || atForeignType()) mendDeclaration();
    if (!hasHeading) return;
    Diagnostic& error = diagnostics_.error(first, kProgramBraces);
    if (last.offset > first.offset) {
      error.mend({{syntax::spanToRemove(source_, first), ""},
                  syntax::insertLine(source_, cursor_.span().offset, "", "begin"),
                  {last, "end"}},
                 kLikeThis);
    }
    return;
  }
  program_.begin.length = 0;
  if (!hasHeading) return;
  Diagnostic& error = slip(cursor_.span(), kExpectedBegin(found()));
  if (at(Kind::EndOfFile)) program_.title.length = 0;
  if (at(Kind::End) || at(Kind::EndOfFile)) return;
  error.mend({syntax::insertLine(source_, cursor_.span().offset, "", "begin")}, kAddHere("'begin'"),
             Sure::Yes);
}

// A missing `end` is left to linkBlocks, which may find another closer in its place.
void Parser::oddEnding() {
  if (at(Kind::CloseBrace) && program_.end.offset == cursor_.span().offset) {
    if (program_.begin.in(source_) == "{") return;
    slip(cursor_.span(), kExpectedEnd(found()))
        .mend(cursor_.span(), "end", kWriteInstead("'end'"), Sure::Yes);
  } else if (!at(Kind::EndOfFile) && sharesLine() && cursor_.peek().kind == Kind::EndOfFile) {
    if (!at(Kind::Invalid)) skipExtra();
  } else if (!at(Kind::EndOfFile) && !at(Kind::Invalid)) {
    slip(cursor_.span(), kAfterEnd(found())).note(program_.end, kEndsHere);
  }
}

bool Parser::atForeignType() {
  const Token& next = cursor_.peek();
  if (next.startsLine || (next.kind != Kind::Name && next.kind != Kind::Natural) ||
      isDeclared(cursor_.current()))
    return false;
  return next.span.in(source_) != "main" && (keywordMeant({Kind::Natural, Kind::Boolean}) ||
                                             atWord({"real", "float", "double", "char", "string"}));
}

Parser::LooseDeclaration Parser::looseDeclaration() {
  LooseDeclaration loose{.whole = cursor_.span(), .first = DeclarationId(program_.declarations.size())};
  const std::string example = quote(ended(fmt::format("{} x", dialect_.numberType)));
  const auto precedesName = [this] {
    const Token& next = cursor_.peek();
    return !next.startsLine &&
           (next.kind == Kind::Name || next.kind == Kind::Natural || next.kind == Kind::Boolean);
  };
  if (atWord({"var", "let", "dim", "const"}) && precedesName()) {
    loose.blame(cursor_.span(), kNoIntroducer(quote(cursor_.text()), example));
    cursor_.advance();
  }
  const auto precedesType = [this] {
    return cursor_.peek().kind == Kind::Natural || cursor_.peek().kind == Kind::Boolean;
  };
  while (atType() || (at(Kind::Name) && precedesName() && !precedesType() &&
                      (!loose.hasType || atForeignType()) && cursor_.peek().span.in(source_) != "as")) {
    looseType(loose);
    if (!sharesLine()) break;
  }
  looseNames(loose);
  if (!isLost_ && !loose.hasType && sharesLine() && (at(Kind::Colon) || atWord({"as"}) || atType())) {
    loose.place = {};
    loose.blame(cursor_.span(), kTypeFirst(example));
    if (!atType()) cursor_.advance();
    if (atType() || at(Kind::Name)) looseType(loose);
    if (at(Kind::Assign) || at(Kind::Equal)) looseValue(loose);
  }
  if (!loose.hasType && !isLost_)
    loose.blame(loose.whole, kNoType(quoted(program_.declarations[loose.first].span)));
  if (sharesLine() && !at(Kind::Semicolon) && !atStatement()) unexpected(kExpectedDeclarationEnd(found()));
  if (isLost_) {
    skipRest();
  } else {
    cursor_.accept(Kind::Semicolon);
  }
  loose.whole = loose.whole.through(cursor_.previous().span);

  const Type written = loose.type == Type::Unknown && !loose.hasType ? Type::Natural : loose.type;
  loose.isSure = loose.isSure && loose.hasType;
  for (DeclarationId id = loose.first; id.number < program_.declarations.size(); ++id.number) {
    Declaration& declaration = program_.declarations[id];
    declaration.type = isLost_ ? Type::Unknown : loose.type;
    if (written == Type::Unknown) continue;
    loose.rewriting += ended(fmt::format("{}{} {}", id == loose.first ? "" : " ",
                                         spellingOf(written, dialect_), declaration.span.in(source_)));
  }
  return loose;
}

void Parser::looseType(LooseDeclaration& loose) {
  const std::optional<Kind> kind = atType() ? cursor_.kind() : keywordMeant({Kind::Natural, Kind::Boolean});
  if (!kind) loose.place = {};
  if (!atType()) loose.blame(cursor_.span(), kNotAType(quote(cursor_.text()), quote(dialect_.numberType)));
  if (loose.hasType) loose.blame(cursor_.span(), kExpectedVariable(found()));
  loose.type = !kind ? Type::Unknown : kind == Kind::Natural ? Type::Natural : Type::Boolean;
  loose.hasType = true;
  cursor_.advance();
}

void Parser::looseNames(LooseDeclaration& loose) {
  for (bool more = true; more;) {
    const Token next = cursor_.peek();
    const bool endsName = next.startsLine || next.kind == Kind::Semicolon || next.kind == Kind::Comma;
    if (isKeyword(cursor_.kind()) && cursor_.current().value == static_cast<uint32_t>(cursor_.kind()) &&
        sharesLine() && endsName) {
      lose(cursor_.span(), kKeywordAsName(quote(cursor_.text())));
      declaredKeywords_.set(static_cast<size_t>(cursor_.kind()));
    }
    if (!atName()) {
      if (sharesLine() && at(Kind::Number)) malformedName(cursor_.span());
      unexpected(kExpectedVariable(found()))
          .note({}, kDeclarationForm(quote(ended(fmt::format("{} x", spellingOf(loose.type, dialect_))))));
      // The names of a broken declaration count as declared, so that their uses are not errors too.
      while (sharesLine() && !at(Kind::Semicolon) && !at(Kind::Name) && !atStatement()) cursor_.advance();
      if (!sharesLine() || !at(Kind::Name)) {
        ++program_.namelessDeclarations;
        return;
      }
    }
    declare(Type::Unknown);
    if (at(Kind::Assign) || at(Kind::Equal)) looseValue(loose);
    if (at(Kind::Comma)) loose.blame(cursor_.span(), kOneNameEach);
    more = cursor_.accept(Kind::Comma);
  }
}

// Reports `2nd`, `first-name` and `first name`, if the program uses that spelling again.
bool Parser::malformedName(Span first) {
  constexpr size_t kLongest = 60;
  constexpr std::string_view kParts = " -.$";
  if (diagnostics_.fullAt(first.offset)) return false;
  std::string_view name = source_.text().substr(first.offset, kLongest);
  name = syntax::withoutOuterBlanks(name.substr(0, name.find_first_of(";,#\n")));
  const auto fits = [&](char byte) {
    return syntax::isNameCharacter(byte) || kParts.find(byte) != kParts.npos;
  };
  if (name.size() <= first.length || !std::all_of(name.begin(), name.end(), fits) ||
      source_.text().find(name, first.end()) == std::string_view::npos)
    return false;
  lose({first.offset, static_cast<uint32_t>(name.size())}, kMalformedName);
  return true;
}

void Parser::looseValue(LooseDeclaration& loose) {
  loose.blame(cursor_.span(), kNoInitialValue);
  cursor_.advance();
  const Expression value = expression();
  if (isLost_) return;
  program_.declarationOf.resize(program_.names.size());
  if (!loose.hasType) loose.type = program_.typeOf(value);
  loose.assignments +=
      ended(fmt::format("{}{} := {}", loose.assignments.empty() ? "" : " ",
                        program_.declarations.end()[-1].span.in(source_), nodes_[value].span.in(source_)));
  // Mends of several declarations would assign in the reverse order, which only constants can bear.
  loose.isSure = loose.isSure && (nodes_[value].form == Form::Number || nodes_[value].form == Form::Truth);
}

void Parser::mendDeclaration() {
  const LooseDeclaration loose = looseDeclaration();
  if (loose.place.offset == kNoOffset) return;
  Diagnostic& error = slip(loose.place, loose.text);
  if (loose.rewriting.empty()) return;
  std::vector<Edit> edits{{loose.whole, loose.rewriting}};
  if (!loose.assignments.empty()) {
    const Span begin = lastOf(Kind::Begin);
    if (begin.offset < loose.whole.end()) return;
    edits.push_back({begin.after(), "\n  " + loose.assignments});
  }
  error.mend(std::move(edits),
             loose.assignments.empty() ? kWriteInstead(quote(loose.rewriting)) : kLikeThis(),
             Sure{loose.isSure});
}

// Those that follow each other are one slip.
void Parser::lateDeclarations() {
  maySeekHabit_ = false;
  program_.statements.add({Action::Skip, first_.span});
  std::vector<Edit> edits;
  bool hasMend = true;
  bool isSure = true;
  do {
    const LooseDeclaration loose = looseDeclaration();
    const std::string_view indentation = syntax::indentationAt(
        source_,
        program_.declarations.empty() ? loose.whole.offset : program_.declarations.begin()->span.offset);
    edits.push_back(syntax::insertLine(source_, program_.begin.offset, indentation, loose.rewriting));
    edits.push_back({loose.assignments.empty() ? syntax::spanToRemove(source_, loose.whole) : loose.whole,
                     loose.assignments});
    hasMend = hasMend && !loose.rewriting.empty() &&
              (edits.size() == 2 || edits.end()[-3].span.end() <= edits.back().span.offset);
    isSure = isSure && loose.hasType;
  } while (!isLost_ && (atType() || atForeignType()));
  Diagnostic& error = slip(first_.span, kLateDeclaration);
  if (hasMend) {
    error.mend(std::move(edits), kMoveDeclaration, Sure{isSure});
  } else {
    error.note(program_.begin, kMoveDeclaration);
  }
}

}  // namespace whilec::lang::whilelang
