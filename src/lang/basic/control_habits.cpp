// The loops, branches and subroutines of other BASICs, in terms of `if` and `goto`.
#include <fmt/format.h>

#include <utility>

#include "lang/basic/habits.h"
#include "lang/basic/messages.h"
#include "syntax/blocks.h"
#include "syntax/decimal.h"

namespace whilec::lang::basic {
namespace {

constexpr Message<2> kThenJump =
    defineMessage("if-then", "'if' takes only a condition, without {word}: write {jump} on the next line");
constexpr Message<> kThenStatement =
    defineMessage("if-then", "'if' takes only a condition: what it should do goes on the next line");
constexpr Message<1> kThenAlone = defineMessage(
    "if-then", "'if' takes only a condition, without {word}: it runs or skips just the next line");
constexpr Message<1> kFor = defineMessage(
    "no-for",
    "there is no {word}: set the counter with 'let', and end the loop with 'let', 'if' and a 'goto' back");
constexpr Message<1> kNext = defineMessage(
    "no-for",
    "there is no {word}: add to the counter with 'let', and repeat the loop with 'if' and a 'goto' back");
constexpr Message<1> kLoop = defineMessage("no-loop",
                                           "there is no {word}: a loop ends with 'if' and its condition, and "
                                           "on the next line a 'goto' back to its start");
constexpr Message<1> kEndLast =
    defineMessage("no-end", "there is no {word}: a program ends after its last line, so none is needed");
constexpr Message<1> kEndTarget = defineMessage("no-end",
                                                "there is no {word}: a program ends after its last line, and "
                                                "for a last line that does nothing, write 'print \"\"'");
constexpr Message<1> kEndEarly = defineMessage(
    "no-end",
    "there is no {word}: to stop early, 'goto' a last line that does nothing, such as 'print \"\"'");
constexpr Message<1> kElse = defineMessage("no-else",
                                           "there is no {word}: write a second 'if' with the opposite "
                                           "condition, or jump over the other lines with 'goto'");
constexpr Message<1> kEndIf = defineMessage(
    "no-end-if", "there is no {word}: an 'if' runs or skips just the next line, so skip several with 'goto'");

constexpr size_t kFarthestPartner = 2000;  // in lines

bool isEndOf(const Draft& draft, std::string_view construct) {
  return draft[0].is("end") && draft[1].is(construct);
}
bool isFor(const Draft& draft) { return draft[0].is("for"); }
bool isNext(const Draft& draft) { return draft[0].is("next endfor") || isEndOf(draft, "for"); }
bool isWhile(const Draft& draft) {
  return draft[0].is("while") || (draft[0].is("do") && draft[1].is("while"));
}
bool isWend(const Draft& draft) {
  return draft[0].is("wend endwhile done") || (draft[0].is("loop") && draft.size() == 1) ||
         isEndOf(draft, "while");
}
bool isRepeat(const Draft& draft) { return draft[0].is("do repeat"); }
bool isUntil(const Draft& draft) { return draft[0].is("loop until"); }
bool isIf(const Draft& draft) { return draft[0].is("if") && draft.last().is("then {"); }
bool isElse(const Draft& draft) { return draft[draft[0].is("}") ? 1 : 0].is("else elseif elif elsif"); }
bool isEndIf(const Draft& draft) {
  return (draft[0].is("endif fi }") && draft.size() <= 2 && !isElse(draft)) || isEndOf(draft, "if");
}
bool isEnd(const Draft& draft) { return draft[0].is("end stop halt exit quit") && draft.size() == 1; }

std::string headOf(const Draft& draft) {
  return quote(draft.text(0, draft[0].is("end else") && draft[1].is("if for while") ? 2 : 1));
}

}  // namespace

MaybeSlip LineMender::control(const Draft& draft) {
  if (draft[1].is("= := <-") && !draft[0].is("if")) return std::nullopt;
  if (draft[0].is("if")) return then(draft);
  if (draft[0].isName() && draft[1].is(":") && !beginsStatement(draft[0])) return label(draft);
  if (isFor(draft)) return countingLoop(draft);
  if (isNext(draft)) return draft.blame(0, 1, kNext(headOf(draft)));
  if (isWhile(draft)) return whileLoop(draft);
  if (isRepeat(draft) && draft.size() == 1) return bottomLoop(draft);
  if (isWend(draft) || draft[0].is("do loop repeat until")) return draft.blame(0, 1, kLoop(headOf(draft)));
  if (isEnd(draft)) return end(draft);
  if (isElse(draft) || draft[0].is("otherwise")) return otherwise(draft);
  if (draft[0].is("then"))
    return draft.replace(0, 1, draft[1].isNumber() ? "goto" : "", kThenAlone(draft.quoted(0)));
  if (!isEndIf(draft)) return std::nullopt;
  const Text message = kEndIf(headOf(draft));
  const bool endsOneLine = position_ > 0 && around_.isGuarded(position_ - 1);
  return endsOneLine ? draft.replace(0, draft.size(), "", message) : draft.blame(0, draft.size(), message);
}

size_t LineMender::findPartner(size_t opener, Test opens, Test closes) const {
  const size_t count = around_.lines().size();
  for (size_t later = opener + 1, depth = 0; later < std::min(count, opener + kFarthestPartner); ++later) {
    const Draft draft(around_.textAt(later), kApostrophe);
    if (opens(draft)) ++depth;
    if (closes(draft) && depth-- == 0) return later;
  }
  return count;
}

// For want of its own closer, a block may end at an END in the middle of the program.
size_t LineMender::takePartner(Test opens, Test closes) {
  const size_t count = around_.lines().size();
  size_t partner = findPartner(position_, opens, closes);
  if (partner == count) {
    partner =
        findPartner(position_, opens, [](const Draft& draft) { return isEnd(draft) && draft[0].is("end"); });
    if (partner == position_ + 1 || partner + 1 >= count) return count;
    isGuess_ = true;
  }
  partners_.push_back(partner);
  return partner;
}

// The first line of a block with an END IF is no different from the others.
bool LineMender::isGuarded(size_t position) const {
  return around_.isGuarded(position) && !(isIf(Draft(around_.textAt(position - 1), kApostrophe)) &&
                                          findPartner(position - 1, isIf, isEndIf) < around_.lines().size());
}

std::string LineMender::jumpTo(size_t position) {
  const size_t last = around_.lines().size() - 1;
  if (position <= last) return fmt::format("goto {}", around_.numberAt(position));
  const int64_t added = around_.numberAt(last) / 10 * 10 + 10;
  if (std::exchange(addedTarget_, added) != added) {
    farEdits_.push_back(
        {spanOf(around_.source(), around_.textAt(last)).after(), fmt::format("\n{} {}", added, kNothing)});
  }
  return fmt::format("goto {}", added);
}

MaybeSlip LineMender::label(const Draft& draft) {
  const std::string number = std::to_string(around_.numberAt(position_));
  const size_t first = position_ - std::min(position_, kFarthestPartner);
  for (size_t other = first; other < std::min(around_.lines().size(), position_ + kFarthestPartner);
       ++other) {
    const Draft jump(around_.textAt(other), kApostrophe);
    if (other == position_ || !jump[jump.size() - 2].is("goto then") ||
        jump.last().spelling != draft[0].spelling)
      continue;
    const Span name = jump.last().span;
    farEdits_.push_back(
        {{spanOf(around_.source(), around_.textAt(other)).offset + name.offset, name.length}, number});
  }
  return draft.replace(0, 2, draft.size() == 2 ? kNothing : "", kNoLabels);
}

MaybeSlip LineMender::then(const Draft& draft) {
  size_t word = 2;
  const auto startsArm = [&](size_t position) {
    const bool followsValue = draft[position - 1].isNumber() || draft[position - 1].is(")") ||
                              around_.isRegister(draft[position - 1].spelling);
    if (followsValue && around_.isRegister(draft[position].spelling) && draft[position + 1].is("=") &&
        draft.find("= == <> != < <= > >=") < position)
      return true;
    if (draft[position].is("then than do :") || (draft[position].is("{") && position + 1 == draft.size()))
      return true;
    return beginsStatement(draft[position]) &&
           (draft[position - 1].isValue() || draft[position - 1].is(") ,")) &&
           !around_.isRegister(draft[position].spelling);
  };
  while (word < draft.size() && !startsArm(word)) ++word;
  if (word >= draft.size()) return std::nullopt;
  const std::string condition = draft.text(1, draft[word - 1].is(",") ? word - 1 : word);
  const std::string head = fmt::format("{} {}", draft.text(0), condition);
  const size_t first = draft[word].is("then than do : {") ? word + 1 : word;
  if (first == draft.size()) return block(draft, condition);

  const size_t other = draft.find("else", first);
  const auto armAt = [&](size_t start, size_t stop) {
    return (draft[start].isNumber() ? "goto " : "") + draft.text(start, stop);
  };
  const habits::Repair arm = repair(armAt(first, other));
  const bool jumps = arm.statements.size() == 1 && Draft(arm.statements.front(), kApostrophe)[0].is("goto");
  const Text message = jumps && first > word ? kThenJump(draft.quoted(word), quote(arm.statements.front()))
                                             : Text(kThenStatement);
  const std::string opposite = fmt::format("{} !({})", draft.text(0), condition);
  const std::string otherArm = other < draft.size() ? armAt(other + 1, draft.size()) : "";
  std::string whole;
  if (jumps || (arm.statements.size() == 1 && otherArm.empty())) {
    whole = fmt::format("{}\n{}\n{}", head, armAt(first, other), otherArm);
  } else if (arm.statements.size() == 1 && draft[first].is("print") &&
             repair(otherArm).statements.size() == 1) {
    whole = fmt::format("{}\n{}\n{}\n{}", head, armAt(first, other), opposite, otherArm);
  } else if (otherArm.empty() && arm.statements.size() > 1) {
    whole = fmt::format("{}\n{}\n{}", opposite, jumpTo(position_ + 1), armAt(first, other));
  } else {
    return draft.blame(word, word + 1, message);
  }
  return draft.rewrite(word, word + 1, std::move(whole), message).doubted(arm.verdict != Verdict::Sound);
}

// After `if ... then`, the block lasts up to its END IF, or else as far as it is indented.
MaybeSlip LineMender::block(const Draft& draft, const std::string& condition) {
  const size_t word = draft.size() - 1;
  const size_t count = around_.lines().size();
  const Text message = kThenAlone(draft.quoted(word));
  const auto columnOf = [this](size_t line) {
    const LineNumber& numbered = around_.lines()[line];
    return syntax::indentationAt(around_.source(), spanOf(around_.source(), numbered.word).offset).size() +
           static_cast<size_t>(numbered.rest.data() - numbered.word.data()) - numbered.word.size();
  };
  const auto draftAt = [this](size_t line) { return Draft(around_.textAt(line), kApostrophe); };
  size_t end = takePartner(isIf, isEndIf);
  const bool hasCloser = end < count;
  if (!hasCloser) {
    const auto isPart = [&](size_t line) {
      return columnOf(line) > columnOf(position_) ||
             (columnOf(line) == columnOf(position_) && columnOf(line - 1) > columnOf(line) &&
              isElse(draftAt(line)));
    };
    for (end = position_ + 1; end < std::min(count, position_ + kFarthestPartner) && isPart(end);) ++end;
    if (end <= position_ + 2) return draft.replace(word, word + 1, "", message).doubted(draft[word].is("{"));
  }
  size_t middle = end;
  bool isPlain = true;  // it has one ELSE at most, alone on its line
  for (size_t line = position_ + 1, depth = 0; line < end; ++line) {
    const Draft inner = draftAt(line);
    if (isElse(inner) && (hasCloser ? depth == 0 : columnOf(line) == columnOf(position_))) {
      isPlain = isPlain && middle == end && inner.has("else") &&
                inner.find("else") + (inner.last().is(": {") ? 2 : 1) == inner.size();
      partners_.push_back(middle = line);
    }
    depth += isIf(inner) ? 1 : isEndIf(inner) ? -1 : 0;
  }
  if (!isPlain) return draft.blame(word, word + 1, message);

  const auto change = [this](size_t line, const std::vector<std::string>& statements) {
    if (std::optional<Edit> edit = editFor(line, statements)) farEdits_.push_back(std::move(*edit));
  };
  if (end == position_ + 2 && middle == end && judgeText(around_.textAt(end - 1)) == Verdict::Sound) {
    change(end, {});
    return draft.replace(word, word + 1, "", message);
  }
  if (hasCloser) change(end, {std::string(kNothing)});
  if (middle < end) change(middle, {jumpTo(end)});
  const std::string jump = jumpTo(std::min(middle + 1, end));
  return draft.rewrite(word, word + 1, fmt::format("{} !({})\n{}", draft.text(0), condition, jump), message);
}

// The test goes where the loop ends, and the loop's head jumps there unless it is sure to run.
MaybeSlip LineMender::countingLoop(const Draft& draft) {
  const Text message = kFor(draft.quoted(0));
  const size_t to = draft.find("to");
  const size_t step = draft.find("step");
  const bool isDown = draft[step + 1].is("-");
  const size_t amount = step + (isDown ? 2 : 1);
  const size_t next = takePartner(isFor, isNext);
  const bool hasPlainStep = step == draft.size() || (draft[amount].isNumber() && amount + 1 == draft.size());
  if (!draft[1].isName() || !draft[2].is("= := <-") || to >= step || !hasPlainStep ||
      next == around_.lines().size() || draft.has(":")) {
    return draft.blame(0, 1, message);
  }
  const bool hasPlainEnds = to == 4 && step == 6 && draft[3].isNumber() && draft[5].isNumber();
  const bool runs = hasPlainEnds && (syntax::decimalValue(draft[3].spelling) <=
                                     syntax::decimalValue(draft[5].spelling)) != isDown;
  addedTarget_ = around_.numberAt(next) + 1;
  std::string head = "let " + draft.text(1, to);
  if (!runs) head += fmt::format("\ngoto {}", addedTarget_);
  return closeLoop(draft.rewrite(0, 1, head, message).doubted(hasPlainEnds && !runs), next,
                   fmt::format("let {0} = {0} {1} {2}\nif {0} {3} {4}", draft.text(1), isDown ? '-' : '+',
                               step == draft.size() ? "1" : draft.text(amount),
                               isDown ? ">=" : "<=", draft.text(to + 1, step)));
}

MaybeSlip LineMender::whileLoop(const Draft& draft) {
  const size_t first = draft[0].is("do") ? 2 : 1;
  const Text message = kLoop(quote(draft.text(0, first)));
  const size_t wend = takePartner(isWhile, isWend);
  const size_t stop = draft.size() - (draft.last().is("do then :") ? 1 : 0);
  if (wend == around_.lines().size() || draft.find(":") < stop) return draft.blame(0, first, message);
  return closeLoop(draft.rewrite(0, first, fmt::format("goto {}", around_.numberAt(wend)), message), wend,
                   "if " + draft.text(first, stop));
}

// DO ... LOOP UNTIL c, DO ... LOOP WHILE c, and REPEAT ... UNTIL c.
MaybeSlip LineMender::bottomLoop(const Draft& draft) {
  const Text message = kLoop(draft.quoted(0));
  const size_t end = takePartner(isRepeat, isUntil);
  if (end == around_.lines().size()) return draft.blame(0, 1, message);
  const Draft tail(around_.textAt(end), kApostrophe);
  const size_t word = tail.find("until while");
  const std::string test = tail[word].is("until") ? "if !(" + tail.rest(word + 1) + ')'
                           : tail.size() > 1      ? "if " + tail.rest(word + 1)
                                                  : "";
  return closeLoop(draft.rewrite(0, 1, "", message), end, test);
}

Slip LineMender::closeLoop(Slip slip, size_t end, const std::string& statements) {
  std::vector<std::string> mended;
  Verdict verdict = Draft(around_.textAt(end), kApostrophe).has(": ,") ? Verdict::Faulty : Verdict::Sound;
  for (std::string_view rest = statements; !rest.empty();) {
    const std::string_view statement = rest.substr(0, rest.find('\n'));
    const habits::Repair part = repair(statement);
    mended.insert(mended.end(), part.statements.begin(), part.statements.end());
    verdict = std::min(verdict, part.verdict);
    rest.remove_prefix(std::min(statement.size() + 1, rest.size()));
  }
  mended.push_back(fmt::format("goto {}", around_.numberAt(position_ + 1)));
  std::optional<Edit> edit = editFor(end, mended);
  if (!edit || verdict == Verdict::Faulty) return {slip.span, slip.text};
  farEdits_.push_back(std::move(*edit));
  return std::move(slip).doubted(verdict == Verdict::Doubtful || isGuarded(position_));
}

MaybeSlip LineMender::end(const Draft& draft) {
  const size_t last = around_.lines().size() - 1;
  const int64_t lastNumber = around_.numberAt(last);
  const bool isWholeLine = !Draft(around_.textAt(position_), kApostrophe)[0].is("if");
  if (position_ == last) {
    // An END further up will jump here.
    const auto stops = [](const LineNumber& line) {
      return Draft(line.rest, kApostrophe).last().is("end stop halt exit quit");
    };
    const auto start =
        around_.lines().begin() + static_cast<ptrdiff_t>(last - std::min(last, kFarthestPartner));
    const bool isNeeded = !isWholeLine || around_.isGuarded(last) || around_.mayBeJumpedTo(lastNumber) ||
                          std::any_of(start, around_.lines().end() - 1, stops);
    return isNeeded ? draft.replace(0, 1, kNothing, kEndTarget(draft.quoted(0)))
                    : draft.replace(0, 1, "", kEndLast(draft.quoted(0)));
  }
  const Text message = kEndEarly(draft.quoted(0));
  const Draft final(around_.textAt(last), kApostrophe);
  if (isEnd(final) || final.source().text() == kNothing)
    return draft.replace(0, 1, fmt::format("goto {}", lastNumber), message);
  return draft.replace(0, 1, jumpTo(last + 1), message);
}

// The opposite test does for `else` if the first arm only prints. The second may be longer than a line.
MaybeSlip LineMender::otherwise(const Draft& draft) const {
  const Text message = kElse(headOf(draft));
  if (!draft[0].is("else") || position_ < 2 || !around_.isGuarded(position_ - 1))
    return draft.blame(0, 1, message);
  const Draft test(around_.textAt(position_ - 2), kApostrophe);
  const Draft arm(around_.textAt(position_ - 1), kApostrophe);
  const std::string rest = (draft[1].isNumber() ? "goto " : "") + draft.rest(1);
  if (arm[0].is("goto")) return draft.rewrite(0, 1, rest, message).doubted();
  if (!arm[0].is("print") || draft[1].is("if")) return draft.blame(0, 1, message);
  return draft.rewrite(0, 1, fmt::format("if !({})\n{}", test.text(1, test.find("then")), rest), message)
      .doubted();
}

}  // namespace whilec::lang::basic
