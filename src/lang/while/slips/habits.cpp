#include "lang/while/slips/habits.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "lang/while/messages.h"
#include "syntax/characters.h"

namespace whilec::lang::whilelang {
namespace {

using Kind = TokenKind;
using enum HabitShape;

constexpr Message<1> kReadAsValue = defineMessage(
    "read-as-value",
    "{word} gives no value in While: 'read' is a statement, with the variable between its brackets");
constexpr Message<1> kShorthand = defineMessage(
    "foreign-assignment", "While has no {sign}: a variable changes only by an assignment with ':='");
constexpr Message<1> kOutput =
    defineMessage("foreign-output", "While has no {word}: it prints with 'write', one value at a time");
constexpr Message<1> kInput =
    defineMessage("foreign-input", "While has no {word}: it reads with 'read', one variable at a time");
constexpr Message<1> kTextOutput =
    defineMessage("no-text", "While has no text, so {word} can print only numbers and booleans");
constexpr Message<1> kCounting = defineMessage(
    "foreign-loop", "While has no {word} loop: count with a variable and 'while ... do ... done'");
constexpr Message<1> kTestLast = defineMessage(
    "foreign-loop",
    "no loop begins with {word} in While: the condition comes first, as in 'while ... do ... done'");
constexpr Message<1> kLeaveLoop = defineMessage("foreign-jump",
                                                "While has no {word}: a loop ends only when its condition is "
                                                "false, so make that test part of the condition");
constexpr Message<1> kNextRound =
    defineMessage("foreign-jump", "While has no {word}: put the rest of the loop's body inside an 'if'");
constexpr Message<1> kLeaveProgram = defineMessage(
    "foreign-jump", "While has no {word}: a program stops at its 'end', and shows its results with 'write'");
constexpr Message<1> kJump =
    defineMessage("foreign-jump", "While has no {word}: repeat with 'while', and choose with 'if'");
constexpr Message<1> kCases =
    defineMessage("foreign-choice", "While has no {word}: choose with 'if ... then ... else ... endif'");
constexpr Message<1> kRoutine = defineMessage(
    "no-functions",
    "While has no {word}: a program is one list of statements, with no functions or procedures");
constexpr Message<1> kNothing =
    defineMessage("no-skip", "this dialect of While has no {word}: a block may be empty");

// A pattern is a list of tokens, in any letter case. "a|b" is either; "?" before one makes it optional,
// and "^" makes it what the message quotes, in place of the first. These are captured, from $1:
//   $n  a name      $e  an expression      $l  a list of them, parted by ',', '<<' or '>>'
// "$1" is the first capture again, "$t" is quoted text, and "$*" is the rest of the statement or head.
// In a rewriting, "%1" is $1 with brackets if it needs them, "$/" and "$%" are the dialect's operators,
// "$<" and "$>" are `$1 <= $3` and `$1 >= $3`, and one with "$l" is repeated for each item.
struct Habit {
  std::string_view pattern;
  Message<1> message;
  std::string_view rewriting{};
  Sure sure = Sure::No;
  HabitShape shape = Simple;
  std::string_view step{};
};

constexpr std::string_view kCountUp = "$1 := $1 + 1;";
constexpr std::string_view kCountDown = "$1 := $1 - 1;";

constexpr auto kHabits = std::to_array<Habit>({
    {"$n :=|= ^read|input|readln|readint ?( ?$t ?)", kReadAsValue, "read($1);", Sure::Yes},
    {"$n :=|= int|bool ( ^read|input ( ?$t ) )", kReadAsValue, "read($1);", Sure::Yes},
    {"$n :=|= ^read ( $n )", kReadAsValue, "read($1);"},
    {"$n ^+ ^+", kShorthand, "$1 := $1 + 1;", Sure::Yes},
    {"$n ^- ^-", kShorthand, "$1 := $1 - 1;", Sure::Yes},
    {"^+ ^+ $n", kShorthand, "$1 := $1 + 1;", Sure::Yes},
    {"^- ^- $n", kShorthand, "$1 := $1 - 1;", Sure::Yes},
    {"inc ( $n )", kShorthand, "$1 := $1 + 1;", Sure::Yes},
    {"dec ( $n )", kShorthand, "$1 := $1 - 1;", Sure::Yes},
    {"$n ^+ ^=|:= $e", kShorthand, "$1 := $1 + %2;", Sure::Yes},
    {"$n ^- ^=|:= $e", kShorthand, "$1 := $1 - %2;", Sure::Yes},
    {"$n ^* ^=|:= $e", kShorthand, "$1 := $1 * %2;", Sure::Yes},
    {"$n ^/|//|div ^=|:= $e", kShorthand, "$1 := $1 $/ %2;", Sure::Yes},
    {"$n ^%|mod ^=|:= $e", kShorthand, "$1 := $1 $% %2;", Sure::Yes},
    {"$n ^/= $e", kShorthand, "$1 := $1 $/ %2;", Sure::Yes},
    {"$n ^= ^+ $e", kShorthand, "$1 := $1 + %2;"},
    {"let|set $n =|:=|to $e", kShorthand, "$1 := $2;", Sure::Yes},
    {"$e ^- ^> $n", kShorthand, "$2 := $1;"},

    {"write ( $l )", kOneAtATime, "write($l);", Sure::Yes},
    {"write $l", kOneAtATime, "write($l);", Sure::Yes},
    {"read ( $l )", kOneAtATime, "read($l);", Sure::Yes},
    {"read $l", kOneAtATime, "read($l);", Sure::Yes},
    {"write =|:=|: $l", kOneAtATime, "write($l);"},
    {"read =|:=|: $n", kOneAtATime, "read($1);"},
    {"printf ( $t , $l )", kOutput, "write($l);"},
    {"scanf ( $t , $l )", kInput, "read($l);", Sure::Yes},
    {"print|println|printf|writeln|puts|echo|output ( $l )", kOutput, "write($l);", Sure::Yes},
    {"print|println|writeln|puts|echo|output $l", kOutput, "write($l);", Sure::Yes},
    {"print|println|writeln ?( ?)", kOutput},
    {"input|readln ( $l )", kInput, "read($l);", Sure::Yes},
    {"input|readln $l", kInput, "read($l);", Sure::Yes},
    {"readln|readkey|getch ?( ?)", kInput},
    {"?std ?: ?: ^cout < < $l", kOutput, "write($l);", Sure::Yes},
    {"?std ?: ?: ^cin > > $l", kInput, "read($l);", Sure::Yes},
    {"^system ^. ^out ^. ^println|print ( $l )", kOutput, "write($l);", Sure::Yes},
    {"^console ^. ^log|writeline|write ( $l )", kOutput, "write($l);", Sure::Yes},

    {"for $n :=|= $e to $e", kCounting, "$1 := $2; while $< do", Sure::No, Loop, kCountUp},
    {"for $n :=|= $e to $e step $e", kCounting, "$1 := $2; while $< do", Sure::No, Loop, "$1 := $1 + %4;"},
    {"for $n from $e to $e", kCounting, "$1 := $2; while $< do", Sure::No, Loop, kCountUp},
    {"for $n in $e . . $e", kCounting, "$1 := $2; while $< do", Sure::No, Loop, kCountUp},
    {"for $n :=|= $e downto $e", kCounting, "$1 := $2; while $> do", Sure::No, Loop, kCountDown},
    {"for $n in range ( $e )", kCounting, "$1 := 0; while $1 < $2 do", Sure::No, Loop, kCountUp},
    {"for $n in range ( $e , $e )", kCounting, "$1 := $2; while $1 < $3 do", Sure::No, Loop, kCountUp},
    {"for ( ?int|natural|integer $n =|:= $e ; $1 < = $e ; $1 + + )", kCounting, "$1 := $2; while $< do",
     Sure::No, Loop, kCountUp},
    {"for ( ?int|natural|integer $n =|:= $e ; $1 > = $e ; $1 - - )", kCounting, "$1 := $2; while $> do",
     Sure::No, Loop, kCountDown},
    {"for ( ?int|natural|integer $n =|:= $e ; $e ; $n + + )", kCounting, "$1 := $2; while $3 do", Sure::No,
     Loop, "$4 := $4 + 1;"},
    {"for ( ?int|natural|integer $n =|:= $e ; $e ; + + $n )", kCounting, "$1 := $2; while $3 do", Sure::No,
     Loop, "$4 := $4 + 1;"},
    {"for ( ?int|natural|integer $n =|:= $e ; $e ; $n - - )", kCounting, "$1 := $2; while $3 do", Sure::No,
     Loop, "$4 := $4 - 1;"},
    {"for ( ?int|natural|integer $n =|:= $e ; $e ; $n =|:= $e )", kCounting, "$1 := $2; while $3 do",
     Sure::No, Loop, "$4 := $5;"},
    {"for ( ?int|natural|integer $n =|:= $e ; $e ; $1 + = $e )", kCounting, "$1 := $2; while $3 do", Sure::No,
     Loop, "$1 := $1 + %4;"},
    {"for|foreach $*", kCounting, {}, Sure::No, Loop},
    {"do while $e", kTestLast, "while $1 do", Sure::No, Loop},
    {"repeat $e ?times", kCounting, {}, Sure::No, Loop},
    {"repeat|do", kTestLast, {}, Sure::No, BottomLoop},
    {"switch|case|match $*", kCases, {}, Sure::No, Block},
    {"def|function|procedure|void $*", kRoutine, {}, Sure::No, Block},

    {"break", kLeaveLoop},
    {"continue", kNextRound},
    {"return|exit|halt|stop|quit $*", kLeaveProgram},
    {"goto $*", kJump},
    {"skip|pass", kNothing, {}, Sure::Yes},
    {"pass", kNotAKeyword, "skip;", Sure::Yes},
});

// The next piece of `text`, which moves past it and the separator.
std::string_view cut(std::string_view& text, char separator) {
  const std::string_view piece = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(piece.size() + 1, text.size()));
  return piece;
}

bool opensBody(Kind kind) {
  return kind == Kind::Do || kind == Kind::Colon || kind == Kind::OpenBrace || kind == Kind::Begin;
}

class Match {
 public:
  Match(const Habit& habit, std::span<const Token> tokens, const Source& source, const Dialect& dialect)
      : habit_(habit), tokens_(tokens), source_(source), dialect_(dialect) {}

  std::optional<HabitMatch> run() {
    for (std::string_view pattern = habit_.pattern; !pattern.empty();) {
      std::string_view part = cut(pattern, ' ');
      const char flag = part[0];
      if (flag == '?' || flag == '^') part.remove_prefix(1);
      const Span first = tokens_[position_].span;
      if (!take(part) && flag != '?') return std::nullopt;
      if (flag == '^') place_ = place_.length == 0 ? first : place_.through(first);
    }
    if (!atEnd() && habit_.shape != BottomLoop) return std::nullopt;
    if (habit_.message.name() == kNothing.name() && dialect_.hasSkip) return std::nullopt;
    if (habit_.shape == Simple && tokens_[position_].kind == Kind::Semicolon) ++position_;
    return describe();
  }

 private:
  using Tokens = std::span<const Token>;

  HabitMatch describe() const {
    const Span place = place_.length == 0 ? tokens_[0].span : place_;
    const bool printsText = hasText_ && habit_.rewriting.starts_with("write");
    const Text text = printsText ? kTextOutput("'write'") : habit_.message(quote(place.in(source_)));
    HabitMatch match{
        habit_.shape, position_, place, text, {}, fill(habit_.step, {}), hasText_ ? Sure::No : habit_.sure};
    if (habit_.message.name() == kNothing.name() || (printsText && items_.empty())) match.rewriting = "";
    // No number is below 0, so a loop that counts down until then would never end.
    const bool isEndless =
        habit_.rewriting.find("$>") != std::string_view::npos && textOf(captures_[2]) == "0";
    if (habit_.rewriting.empty() || isEndless) return match;
    if (habit_.rewriting.find("$l") == std::string_view::npos) match.rewriting = fill(habit_.rewriting, {});
    for (const Tokens item : items_) {
      match.rewriting = (match.rewriting ? *match.rewriting + ' ' : "") + fill(habit_.rewriting, item);
    }
    return match;
  }

  bool atEnd() const {
    const Token& token = tokens_[position_];
    return token.startsLine || endsBlock(token.kind) ||
           (habit_.shape == Simple ? token.kind == Kind::Semicolon : opensBody(token.kind));
  }

  bool take(std::string_view part) {
    const Kind kind = tokens_[position_].kind;
    if (part == "$n") return capture(kind == Kind::Name ? 1 : 0);
    if (part == "$e") return capture(lengthOfExpression(tokens_.subspan(position_)));
    if (part == "$1") part = captures_[0][0].span.in(source_);
    if (part == "$l") return takeList();
    if (part == "$*") return takeRest();
    if (kind == Kind::EndOfFile || (position_ > 0 && tokens_[position_].startsLine)) return false;
    bool fits = part == "$t" && kind == Kind::Text;
    while (!fits && !part.empty())
      fits = syntax::equalsIgnoringCase(cut(part, '|'), tokens_[position_].span.in(source_));
    position_ += fits ? 1 : 0;
    return fits;
  }

  bool capture(size_t length) {
    if (length == 0 || (position_ > 0 && tokens_[position_].startsLine)) return false;
    captures_.push_back(tokens_.subspan(position_, length));
    position_ += length;
    return true;
  }

  // A call with one plain argument is left to the parser, which can look for other slips inside it.
  bool takeList() {
    const Token& before = tokens_[position_ - 1];
    const bool isBracketed = before.kind == Kind::Open || (position_ == 1 && tokens_[1].kind == Kind::Open);
    const bool isPlainCall = isBracketed && position_ <= 2;
    for (bool more = true; more;) {
      if (tokens_[position_].span.in(source_) == "&") ++position_;
      if (take("std") && !(take(":") && take(":"))) return false;
      if (!capture(lengthOfExpression(tokens_.subspan(position_)))) return false;
      const Tokens item = captures_.back();
      const bool isText =
          std::any_of(item.begin(), item.end(), [](const Token& token) { return token.kind == Kind::Text; });
      hasText_ = hasText_ || isText;
      if (!isText && textOf(item) != "endl") items_.push_back(item);
      if (isDecimalComma()) return false;
      more = take(",") || (take("<") && take("<")) || (take(">") && take(">"));
    }
    return hasText_ || items_.size() > 1 || !isPlainCall;
  }

  bool isDecimalComma() const {
    return tokens_[position_ - 1].kind == Kind::Number && tokens_[position_].kind == Kind::Comma &&
           tokens_[position_ + 1].kind == Kind::Number &&
           tokens_[position_ - 1].span.end() + 1 == tokens_[position_ + 1].span.offset &&
           tokens_[position_ + 2].kind != Kind::Comma && items_.size() == 1;
  }

  bool takeRest() {
    for (int depth = 0; tokens_[position_].kind != Kind::EndOfFile &&
                        (depth > 0 ? !tokens_[position_].startsLine : !atEnd());
         ++position_) {
      depth += tokens_[position_].kind == Kind::Open ? 1 : tokens_[position_].kind == Kind::Close ? -1 : 0;
    }
    return true;
  }

  std::string textOf(Tokens tokens) const {
    return std::string(tokens.front().span.through(tokens.back().span).in(source_));
  }

  std::string fill(std::string_view form, Tokens item) const {
    std::string text;
    for (size_t index = 0; index < form.size(); ++index) {
      const char sign = form[index];
      if (sign == '$' || sign == '%') {
        text += valueOf(form[++index], sign == '%', item);
      } else if (sign != ';' || dialect_.hasSemicolons) {
        text += sign;
      }
    }
    return text;
  }

  std::string valueOf(char key, bool isOperand, Tokens item) const {
    if (key == 'l') return textOf(item);
    if (key == '/' || key == '%') return std::string(key == '/' ? dialect_.divide : dialect_.remainder);
    if (key == '<' || key == '>') {
      const std::string left = textOf(captures_[0]);
      const std::string right = textOf(captures_[2]);
      return dialect_.hasOrEqual
                 ? fmt::format("{} {}= {}", left, key, right)
                 : negationOf(fmt::format("{} {} {}", left, key == '<' ? '>' : '<', right), dialect_);
    }
    const Tokens capture = captures_[static_cast<size_t>(key - '1')];
    return isOperand && capture.size() > 1 ? '(' + textOf(capture) + ')' : textOf(capture);
  }

  const Habit& habit_;
  Tokens tokens_;
  const Source& source_;
  const Dialect& dialect_;
  size_t position_ = 0;
  Span place_;
  std::vector<Tokens> captures_;
  std::vector<Tokens> items_;  // of the list, without its text
  bool hasText_ = false;
};

}  // namespace

std::optional<HabitMatch> matchHabit(std::span<const Token> tokens, const Source& source,
                                     const Dialect& dialect) {
  for (const Habit& habit : kHabits) {
    if (auto match = Match(habit, tokens, source, dialect).run()) return match;
  }
  return std::nullopt;
}

size_t lengthOfExpression(std::span<const Token> tokens) {
  size_t length = 0;
  size_t depth = 0;
  bool wantsOperand = true;
  for (size_t index = 0; index + 1 < tokens.size(); ++index) {
    const Kind kind = tokens[index].kind;
    const Kind next = tokens[index + 1].kind;
    if (wantsOperand) {
      if (!beginsOperand(kind) && kind != Kind::Text) break;
      depth += kind == Kind::Open ? 1 : 0;
      wantsOperand = kind == Kind::Open || kind == Kind::Not;
    } else if (kind == Kind::Close && depth > 0) {
      --depth;
    } else if (isOperator(kind)) {
      // A comparison may be two tokens, as `<=` is in most dialects.
      if (kind >= Kind::Equal && (next == Kind::Equal || (kind == Kind::Less && next == Kind::Greater)))
        ++index;
      wantsOperand = true;
    } else {
      break;
    }
    if (!wantsOperand && depth == 0) length = index + 1;
  }
  return length;
}

std::string negationOf(std::string_view comparison, const Dialect& dialect) {
  return dialect.notBindsTightest ? fmt::format("not ({})", comparison) : fmt::format("not {}", comparison);
}

}  // namespace whilec::lang::whilelang
