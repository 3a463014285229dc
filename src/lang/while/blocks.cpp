#include "lang/while/blocks.h"

#include <algorithm>

#include "lang/while/messages.h"
#include "syntax/blocks.h"
#include "syntax/characters.h"
#include "syntax/cursor.h"

namespace whilec::lang::whilelang {
namespace {

using syntax::BlockFault;
using syntax::Role;

constexpr Message<4> kExpectedCloser =
    defineMessage("missing-closer", "expected {closer} to close the {opener} of line {line}, found {found}");
constexpr Message<1> kNeverClosed = defineMessage("never-closed", "this {opener} is never closed");
constexpr Message<1> kCloserByIndent =
    defineMessage("add-closer", "going by the indentation, {closer} belongs here");
constexpr Message<> kInnerFirst = defineMessage("inner-first", "close the inner block first");
constexpr Message<> kSecondIf =
    defineMessage("else-if", "'else if' opens a second 'if', which needs an 'endif' of its own");
constexpr Message<> kJoinElseIf =
    defineMessage("join-elseif", "'elseif', as one word, goes on with the same 'if'");
constexpr Message<2> kUnopened = defineMessage("extra-closer", "this {word} belongs to no {opener}");
constexpr Message<1> kClosesNothing = defineMessage("extra-closer", "this {word} has no block to close");
constexpr Message<> kOpenerMayLack = defineMessage(
    "opener-may-lack",
    "the lines above it are indented as a block, so the line that opens that block may be missing");
constexpr Message<> kClosedEarly = defineMessage(
    "closed-early", "this 'endif' comes too early: one 'endif' closes the whole 'if', after its last part");
constexpr Message<1> kAfterElse = defineMessage(
    "part-after-else", "expected 'endif', since 'else' is the last part of an 'if', found {found}");
constexpr Message<> kElseIsHere = defineMessage("else-is-here", "this 'if' has its 'else' here");
constexpr Message<1> kEmptyBlock =
    defineMessage("empty-block", "expected a statement, since a block cannot be empty, found {found}");
constexpr Message<> kWriteSkip = defineMessage("write-skip", "to do nothing, write 'skip;'");

syntax::Mark markOf(const Statement& statement) {
  const uint32_t offset = statement.span.offset;
  switch (statement.action) {
    case Action::While: return {Role::Opener, 0, offset};
    case Action::Done: return {Role::Closer, 0, offset};
    case Action::If: return {Role::Opener, 1, offset};
    case Action::ElseIf: return {Role::Middle, 1, offset};
    case Action::Else: return {Role::LastMiddle, 1, offset};
    case Action::EndIf: return {Role::Closer, 1, offset};
    case Action::End: return {Role::Closer, 2, offset};
    default: return {Role::Plain, 0, offset};
  }
}

class Linker {
 public:
  Linker(Program& program, const std::vector<OddPart>& oddParts, const Source& source,
         Diagnostics& diagnostics)
      : program_(program),
        statements_(program.statements),
        oddParts_(oddParts),
        source_(source),
        diagnostics_(diagnostics) {}

  void run() {
    std::vector<syntax::Mark> marks;
    marks.reserve(statements_.size());
    for (const Statement& statement : statements_) marks.push_back(markOf(statement));
    const std::vector<BlockFault> faults = syntax::findBlockFaults(source_, marks);
    auto fault = faults.begin();
    for (here_ = StatementId(0); !diagnostics_.stopped(); ++here_.number) {
      const auto isHere = [&] { return fault != faults.end() && fault->mark == here_.number; };
      for (; isHere() && fault->kind == BlockFault::Kind::Unclosed; ++fault) closeUnclosed(fault->isClear);
      if (here_.number == marks.size()) return endProgram();
      const BlockFault* own = isHere() ? &*fault++ : nullptr;
      if (own != nullptr && own->kind == BlockFault::Kind::Stray) {
        reportStray(own->isClear);
      } else if (marks[here_.number].role != Role::Plain) {
        visit(marks[here_.number].role, own != nullptr && own->kind == BlockFault::Kind::Unopened);
      }
    }
  }

 private:
  struct OpenBlock {
    StatementId opener;
    StatementId lastPart;
    std::vector<const OddPart*> oddParts{};
    bool isForgiven = false;  // for a missing closer
    StatementId innerIf{};    // that directly follows its `else`
  };

  void visit(Role role, bool isUnopened) {
    if (isUnopened) diagnostics_.error(span(), kUnopened(found(), "'if'"));
    if (role == Role::Opener || isUnopened) {
      open(isUnopened);
    } else {
      OpenBlock& block = open_.back();
      if (block.lastPart.number + 1 == here_.number && block.oddParts.empty())
        reportEmpty(statements_[block.lastPart].span);
      statements_[block.lastPart].partner = here_;
      block.lastPart = here_;
    }
    for (; nextOdd_ < oddParts_.size() && oddParts_[nextOdd_].part <= here_; ++nextOdd_) {
      if (oddParts_[nextOdd_].part == here_) open_.back().oddParts.push_back(&oddParts_[nextOdd_]);
    }
    if (role == Role::Closer) close();
  }

  void open(bool isForgiven) {
    if (open_.size() == syntax::kDeepestNesting)
      diagnostics_.fatal(span(), syntax::kDeepBlocks(syntax::kDeepestNesting));
    if (!open_.empty() && followsElse(here_)) open_.back().innerIf = here_;
    open_.push_back({.opener = here_, .lastPart = here_, .isForgiven = isForgiven});
  }

  bool followsElse(StatementId id) const {
    if (id.number == 0 || statements_[id].action != Action::If) return false;
    const Statement& before = statements_[StatementId(id.number - 1)];
    return before.action == Action::Else &&
           before.span.through(statements_[id].span).in(source_).find_first_of("\n#") ==
               std::string_view::npos;
  }

  void close() {
    const OpenBlock& block = open_.back();
    const std::string_view closer = closerOf(block);
    const std::string_view written = span().in(source_);
    if (statements_[here_].action == Action::Done) statements_[here_].partner = block.opener;
    // A closer of the other kind may mean that the opener is the slip.
    const Sure sure{written == closer ||
                    (written != "done" && written != "endif" && !written.starts_with("until"))};
    if (!block.oddParts.empty()) {
      reportOdd(written == closer ? std::nullopt : std::optional(Edit{span(), std::string(closer)}), sure,
                false);
    } else if (const Span next = swappedCloser(); next.length > 0) {
      expectedCloser().mend({{span(), std::string(closer)}, {next, std::string(written)}}, kInnerFirst);
    } else if (written != closer) {
      expectedCloser().mend(span(), std::string(closer), kWriteInstead(quote(closer)), sure);
    }
    open_.pop_back();
  }

  // The next statement, if it closes this block and the current one closes the block around it.
  Span swappedCloser() const {
    if (open_.size() < 2 || here_.number + 1 == statements_.size()) return {};
    const Span next = statements_[StatementId(here_.number + 1)].span;
    const std::string_view outer = closerOf(open_.end()[-2]);
    const std::string_view inner = closerOf(open_.back());
    return inner != outer && span().in(source_) == outer && next.in(source_) == inner ? next : Span();
  }

  void closeUnclosed(bool isClear) {
    OpenBlock& block = open_.back();
    if (nextOdd_ < oddParts_.size() && oddParts_[nextOdd_].part == here_ && oddParts_[nextOdd_].isGuess)
      block.isForgiven = true;
    const Span opener = statements_[block.opener].span;
    const std::string closer(closerOf(block));
    const Edit insertion =
        syntax::insertLine(source_, span().offset, syntax::indentationAt(source_, opener.offset), closer);
    const StatementId innerIf = block.innerIf               ? block.innerIf
                                : followsElse(block.opener) ? block.opener
                                                            : StatementId();
    if (!block.oddParts.empty()) {
      reportOdd(insertion, Sure{isClear}, true);
    } else if (innerIf && !block.isForgiven) {
      const Span words = statements_[StatementId(innerIf.number - 1)].span.through(statements_[innerIf].span);
      Diagnostic& error = diagnostics_.error(words, kSecondIf);
      if (program_.dialect.hasElseIf) {
        error.mend(words, "elseif", kJoinElseIf, Sure{isClear});
      } else {
        error.mend({insertion}, kAddHere(quote(closer)), Sure{isClear});
      }
    } else if (!block.isForgiven) {
      Diagnostic& error =
          expectedCloser().note(opener, kNeverClosed(quote(spellingOf(statements_[block.opener].action))));
      if (isClear) error.mend({insertion}, kCloserByIndent(quote(closer)), Sure::Yes);
    }
    open_.pop_back();
  }

  void reportOdd(std::optional<Edit> closing, Sure sure, bool isUnclosed) {
    const OpenBlock& block = open_.back();
    const OddPart& first = *block.oddParts.front();
    if (first.isGuess && open_.size() > 1) open_[open_.size() - 2].isForgiven = true;
    const std::string indentation(syntax::indentationAt(source_, statements_[block.opener].span.offset));
    std::vector<Edit> edits;
    bool hasMend = true;
    for (const OddPart* part : block.oddParts) {
      edits.insert(edits.end(), part->edits.begin(), part->edits.end());
      const std::string inner = indentation + (part->last == "endif" ? "" : "  ");
      if (!part->last.empty()) edits.push_back(syntax::insertLine(source_, span().offset, inner, part->last));
      hasMend = hasMend && !part->edits.empty();
      if (part->sure == Sure::No) sure = Sure::No;
    }
    if (closing && !(isUnclosed && first.isGuess)) edits.push_back(std::move(*closing));
    if (first.text.name().empty()) return;
    Diagnostic& error = diagnostics_.error(first.place, first.text);
    if (hasMend) error.mend(std::move(edits), kLikeThis, sure);
  }

  Diagnostic& expectedCloser() {
    const Statement& opener = statements_[open_.back().opener];
    return diagnostics_.error(span(),
                              kExpectedCloser(quote(closerOf(open_.back())), quote(spellingOf(opener.action)),
                                              source_.lineOf(opener.span.offset), found()));
  }

  void reportStray(bool isClear) {
    const Action action = statements_[here_].action;
    const bool isLast = here_.number + 1 == statements_.size();
    const Action next = isLast ? Action::End : statements_[StatementId(here_.number + 1)].action;
    const bool isMiddle = action == Action::Else || action == Action::ElseIf;
    const Span removed = syntax::spanToRemove(source_, span());
    if (isLast && !isMiddle && program_.end.length == 0) {
      diagnostics_.error(span(), kExpectedEnd(found())).mend(span(), "end", kWriteInstead("'end'"));
      program_.end = span();
    } else if (isMiddle && !open_.empty() && statements_[open_.back().lastPart].action == Action::Else) {
      diagnostics_.error(span(), kAfterElse(found()))
          .note(statements_[open_.back().lastPart].span, kElseIsHere);
    } else if (action == Action::EndIf && (next == Action::Else || next == Action::ElseIf)) {
      diagnostics_.error(span(), kClosedEarly).mend(removed, "", kRemoveIt, Sure::Yes);
    } else {
      Diagnostic& error = diagnostics_.error(
          span(), action == Action::End ? kClosesNothing(found())
                                        : kUnopened(found(), action == Action::Done ? "'while'" : "'if'"));
      if (!isMiddle && isClear) error.mend(removed, "", kRemoveIt, Sure::Yes);
      if (!isMiddle && !isClear) error.note({}, kOpenerMayLack);
    }
  }

  void reportEmpty(Span opener) {
    if (program_.dialect.hasEmptyBlocks) return;
    const std::string indentation = std::string(syntax::indentationAt(source_, opener.offset)) + "  ";
    diagnostics_.error(span(), kEmptyBlock(found()))
        .mend({syntax::insertLine(source_, span().offset, indentation, "skip;")}, kWriteSkip);
  }

  void endProgram() {
    if (program_.begin.length == 0 && program_.title.length == 0) return;
    if (program_.end.length > 0) {
      if (statements_.empty() && program_.begin.length > 0) reportEmpty(program_.begin);
    } else {
      const std::string_view text = source_.text();
      const Span last{static_cast<uint32_t>(text.find_last_not_of(" \t\n") + 1), 0};
      diagnostics_.error(last, kExpectedEnd(found())).mend(last, "\nend", kAddHere("'end'"), Sure::Yes);
    }
  }

  std::string_view closerOf(const OpenBlock& block) const {
    return statements_[block.opener].action == Action::While ? "done" : "endif";
  }
  Span span() const { return here_.number < statements_.size() ? statements_[here_].span : program_.end; }
  Text found() const {
    return span().length == 0 ? syntax::kEndOfFile() : Text::verbatim(quote(span().in(source_)));
  }

  Program& program_;
  Table<StatementId, Statement>& statements_;
  const std::vector<OddPart>& oddParts_;
  const Source& source_;
  Diagnostics& diagnostics_;
  StatementId here_;
  size_t nextOdd_ = 0;
  std::vector<OpenBlock> open_;
};

}  // namespace

void linkBlocks(Program& program, const std::vector<OddPart>& oddParts, const Source& source,
                Diagnostics& diagnostics) {
  if (!diagnostics.stopped()) Linker(program, oddParts, source, diagnostics).run();
}

}  // namespace whilec::lang::whilelang
