// A parser's place in the tokens, which it draws from the lexer one at a time.
//
// After an error the cursor is *recovering*: it drops further errors, so that one slip gets one message.
// When a limit is passed, the tokens end at once, and the parser unwinds as it would at the end of the file.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "support/diagnostics.h"

namespace whilec::syntax {

// Kind has the members EndOfFile and Invalid. The lexer has reported an Invalid token already.
template <typename Kind>
struct Token {
  Kind kind = Kind::EndOfFile;
  bool startsLine = false;
  uint32_t value = 0;  // whatever the lexer worked out: a name's index, a number
  Span span{0, 0};
};

constexpr uint32_t kDeepestNesting = 1000;
enum class Nested : uint8_t { Blocks, Brackets, Prefixes };

// The part of the cursor that is the same for every kind of token.
class Reporter {
 public:
  Reporter(const Source& source, Diagnostics& diagnostics) : source_(source), diagnostics_(diagnostics) {}

  const Source& source() const { return source_; }
  bool recovering() const { return recovering_; }
  Diagnostic& error(Span span, Text text);

 protected:
  Text describe(Span token) const;
  void reportTooDeep(Nested what, Span span);

  const Source& source_;
  Diagnostics& diagnostics_;
  bool recovering_ = false;

 private:
  Diagnostic dropped_;
};

// A Lexer has a type Kind and a function `Token<Kind> next()`, which goes on giving EndOfFile.
template <typename Lexer>
class Cursor : public Reporter {
 public:
  using Kind = typename Lexer::Kind;

  Cursor(Lexer& lexer, const Source& source, Diagnostics& diagnostics)
      : Reporter(source, diagnostics), lexer_(lexer) {
    advance();
  }

  const Token<Kind>& current() const { return current_; }
  const Token<Kind>& previous() const { return previous_; }
  // The token after the current one.
  const Token<Kind>& peek() {
    if (!following_) following_ = lexer_.next();
    return *following_;
  }
  Kind kind() const { return current_.kind; }
  Span span() const { return current_.span; }
  std::string_view text() const { return current_.span.in(source_); }
  bool at(Kind wanted) const { return current_.kind == wanted; }

  // Moves on, and returns the token that it leaves.
  Token<Kind> advance() {
    previous_ = current_;
    if (following_) {
      current_ = *following_;
      following_.reset();
    } else {
      current_ = lexer_.next();
    }
    if (diagnostics_.hasErrors()) [[unlikely]] {
      if (previous_.kind == Kind::Invalid) recovering_ = true;
      if (diagnostics_.fullAt(previous_.span.offset)) stop();
    }
    return previous_;
  }
  // Takes the current token for what it was probably meant to be.
  void reinterpret(Kind meant) { current_.kind = meant; }
  bool accept(Kind wanted) {
    if (!at(wanted)) return false;
    advance();
    return true;
  }

  Diagnostic& error(Span span, Text text) {
    if (at(Kind::Invalid)) recovering_ = true;
    return Reporter::error(span, std::move(text));
  }
  // Reports a message such as "expected a value after {sign}, found {found}". Its last placeholder is
  // for the current token, or the end of the line or file.
  template <size_t kCount, typename... Arguments>
  Diagnostic& expected(const Message<kCount>& message, const Arguments&... arguments) {
    const bool atEnd = text().empty() || text() == "\n";
    return error(atEnd ? previous_.span.after() : span(), message(arguments..., describe(span())));
  }

  // Counts one level of nesting, opened by the current token, for as long as it lives.
  class Level {
   public:
    Level(Cursor& cursor, Nested what) : depth_(cursor.depths_[static_cast<size_t>(what)]) {
      if (++depth_ <= kDeepestNesting) return;
      cursor.reportTooDeep(what, cursor.span());
      cursor.stop();
    }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { --depth_; }

   private:
    uint32_t& depth_;
  };
  [[nodiscard]] Level nest(Nested what) { return {*this, what}; }

  // Forgets the tokens that it has drawn, for a lexer that has moved.
  void reread() {
    following_.reset();
    current_ = lexer_.next();
  }
  // Ends the tokens here, and drops all later reports.
  void stop() {
    diagnostics_.stop();
    current_ = {.span = current_.span.after()};
    following_ = current_;
  }

 private:
  Lexer& lexer_;
  Token<Kind> previous_;
  Token<Kind> current_;
  std::optional<Token<Kind>> following_;
  std::array<uint32_t, 3> depths_{};
};

}  // namespace whilec::syntax
