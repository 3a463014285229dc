// What the three parsers share: a place in the tokens, and the statement that is being built.
//
// Recovery is in *panic mode*. At a statement's first error the cursor halts: the current token passes for
// Invalid, which no rule takes, so the rules return without moving. `finish` then marks the statement as
// broken, and skips to where the grammar says that the next one begins.
#pragma once

#include <array>
#include <optional>
#include <utility>

#include "syntax/messages.h"
#include "syntax/scanner.h"

namespace whilec::syntax {

constexpr uint32_t kDeepestNesting = 1000;
enum class Nested : uint8_t { Blocks, Brackets, Prefixes, RightOperands };

struct Infix {
  uint8_t level = 0;  // from 1, the loosest; 0 if the token is no infix operator
  Form form = Form::Invalid;
};

// Lexer is a Scanner with a type Kind and a function `Token<Kind> next()`, which goes on giving EndOfFile.
// Grammar derives from this class, and provides:
//   bool atNextStatement()   where the skipping of a broken statement ends
//   Expression operand()     for `climb`: parses one operand, with any prefix operators
//   Infix infix()            for `climb`: what the current token is
template <typename Grammar, typename Lexer>
class Cursor {
 protected:
  using Kind = typename Lexer::Kind;
  using Cause = Error::Cause;

  Cursor(Syntax& syntax, Lexer lexer) : syntax_(syntax), lexer_(std::move(lexer)) {}

  // Tokens.

  bool at(Kind wanted) const { return token_.kind == wanted; }
  // The token after the current one.
  const Token<Kind>& peek() {
    if (!following_) following_ = lexer_.next();
    return *following_;
  }
  // Moves on, and returns the token that it leaves.
  Token<Kind> advance() {
    previous_ = token_;
    if (following_) {
      token_ = *following_;
      following_.reset();
    } else {
      token_ = lexer_.next();
    }
    return previous_;
  }
  bool accept(Kind wanted) {
    if (!at(wanted)) return false;
    advance();
    return true;
  }
  // Goes on from this place in the text.
  void jumpTo(uint32_t offset) {
    lexer_.seek(offset);
    following_.reset();
    token_ = lexer_.next();
  }

  // Expressions. Each new node goes directly after its last operand.

  // Of the current token, which it takes.
  Expression leaf(Form form, Type type = Type::Unknown) {
    const Token<Kind> token = advance();
    return syntax_.nodes.add({form, type, token.value, token.span});
  }
  Expression missing() { return syntax_.nodes.add({.span = previous_.span.after()}); }
  // Its span runs from `first` through the last token taken.
  Expression unary(Form form, Span first) {
    return syntax_.nodes.add({form, Type::Unknown, 0, first.through(previous_.span)});
  }
  Expression binary(Form form, Expression left) { return binary(form, left, syntax_.nodes[left].span); }
  Expression binary(Form form, Expression left, Span first) {
    return syntax_.nodes.add({form, Type::Unknown, left.number, first.through(previous_.span)});
  }

  // *Precedence climbing*: parses operands joined by infix operators of level `loosest` or above, grouping
  // from the left. A chain of operators is a loop, so only a tighter level makes it recurse.
  Expression climb(int loosest = 1) {
    Expression left = grammar().operand();
    for (Infix infix = grammar().infix(); infix.level >= loosest; infix = grammar().infix()) {
      advance();
      climb(infix.level + 1);
      left = binary(infix.form, left);
    }
    return left;
  }

  // Statements.

  // A statement starts at the current token.
  void begin(Action action) {
    statement_ = {.action = action,
                  .depth = depth_,
                  .span = token_.span.before(),
                  .firstNode = Expression(syntax_.nodes.size())};
    declaredType_ = Type::Unknown;
  }
  bool hasBegun() const { return previous_.span.end() > statement_.span.offset; }
  StatementId finish() {
    if (statement_.isBroken) [[unlikely]]
      recover();
    statement_.span = hasBegun() ? statement_.span.through(previous_.span) : previous_.span.after();
    return syntax_.statements.add(statement_);
  }
  // Finishes a later part of a block, and links the part before to it.
  StatementId finishAfter(StatementId part) {
    const StatementId next = finish();
    return syntax_.statements[part].partner = next;
  }
  void finishCloser(StatementId opener, StatementId lastPart) {
    const StatementId closer = finishAfter(lastPart);
    syntax_.statements[closer].partner = opener;
  }

  // Errors.

  // The message's last placeholder is for the current token, or the end of the line or file.
  template <size_t kCount>
  void fail(Cause cause, const Message<kCount>& message, const auto&... arguments) {
    if (statement_.isBroken) return;
    const std::string_view text = token_.span.in(syntax_.source);
    const bool atEnd = text.empty() || text.starts_with('\n');
    const Text found = at(Kind::EndOfFile) ? Text(kEndOfFile)
                       : atEnd             ? Text(kEndOfLine)
                                           : Text::verbatim(quote(text));
    failAt(cause, atEnd ? previous_.span.after() : token_.span, message(arguments..., found));
  }
  template <size_t kCount>
  void expected(const Message<kCount>& message, const auto&... arguments) {
    fail(Cause::Unexpected, message, arguments...);
  }
  void failAt(Cause cause, Span place, const Text& text) {
    if (statement_.isBroken) return;
    if (at(Kind::Invalid) && cause == Cause::Unexpected) {
      reportFlaw(syntax_, currentId(), Flaw(token_.value), token_.span);
    } else {
      report(cause, place, text);
    }
    halted_ = std::exchange(token_.kind, Kind::Invalid);
    statement_.isBroken = true;
  }
  // Records an error without breaking a statement.
  void report(Cause cause, Span place, const Text& text) {
    if (!isStopped_) syntax_.report(cause, currentId(), place, text);
  }
  std::string quoted(const Token<Kind>& token) const { return quote(token.span.in(syntax_.source)); }

  // Counts one level of nesting for as long as it lives. Past the limit, the tokens end at once.
  class Level {
   public:
    Level(Cursor& cursor, Nested what) : levels_(cursor.levels_[static_cast<size_t>(what)]) {
      if (++levels_ > kDeepestNesting) cursor.stop(what);
    }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { --levels_; }

   private:
    uint32_t& levels_;
  };
  [[nodiscard]] Level nest(Nested what) { return {*this, what}; }

  Syntax& syntax_;
  Lexer lexer_;
  Token<Kind> previous_;
  Token<Kind> token_;
  Statement statement_;
  Type declaredType_ = Type::Unknown;  // of the names in the statement, if it is a declaration
  uint16_t depth_ = 0;                 // in blocks
  bool isStopped_ = false;

 private:
  Grammar& grammar() { return static_cast<Grammar&>(*this); }
  StatementId currentId() const { return StatementId(syntax_.statements.size()); }

  void stop(Nested what) {
    constexpr std::array kTooDeep{kDeepBlocks, kDeepBrackets, kDeepPrefixes, kDeepRightOperands};
    failAt(Cause::Limit, token_.span, kTooDeep[static_cast<size_t>(what)](kDeepestNesting));
    jumpTo(static_cast<uint32_t>(syntax_.source.text().size()));
    halted_ = std::exchange(token_.kind, Kind::Invalid);
    isStopped_ = true;
  }

  // Of a broken statement only the names are kept, so that an editor can still find and rename them.
  void recover() {
    Expression kept = statement_.firstNode;
    for (const Expression node : IndexRange<Expression>{kept, Expression(syntax_.nodes.size())}) {
      if (syntax_.nodes[node].form == Form::Name)
        syntax_.nodes[Expression(kept.number++)] = syntax_.nodes[node];
    }
    syntax_.nodes.resize(kept.number);
    statement_.target = statement_.value = statement_.bound = {};
    token_.kind = halted_;
    while (!at(Kind::EndOfFile) && !grammar().atNextStatement()) {
      if (at(Kind::Name)) {
        leaf(Form::Name, declaredType_);
      } else {
        advance();
      }
    }
  }

  std::optional<Token<Kind>> following_;
  Kind halted_ = Kind::EndOfFile;  // the true kind of the current token
  std::array<uint32_t, 4> levels_{};
};

}  // namespace whilec::syntax
