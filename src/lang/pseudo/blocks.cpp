#include "lang/pseudo/blocks.h"

#include <algorithm>
#include <array>

#include "support/unicode.h"
#include "syntax/blanks.h"
#include "syntax/messages.h"

namespace whilec::lang::pseudo {
namespace {

using syntax::BlockFault;
using syntax::Role;

constexpr Message<1> kUnclosed =
    defineMessage("unclosed-block", "the block of this {keyword} is never closed");
constexpr Message<2> kMissingCloser = defineMessage(
    "unclosed-block",
    "a '!>' is missing after this line: the block of the {keyword} in line {line} is never closed");
constexpr Message<> kOpensHere = defineMessage("block-opens-here", "the block opens here");
constexpr Message<> kCloseIt = defineMessage("close-block", "end it with '!>' on a line of its own");
constexpr Message<> kStrayCloser = defineMessage("stray-closer", "this '!>' closes no block");
constexpr Message<1> kStrayWord =
    defineMessage("stray-closer", "{word} has no meaning in Pseudo, and there is no block here to close");
constexpr Message<> kStrayElse =
    defineMessage("stray-else", "this ALTRIMENTI does not follow the first block of a SE");
constexpr Message<> kOpenAtElse =
    defineMessage("unclosed-block", "the block of SE must be closed before ALTRIMENTI");

// Whether the slip is in how a block is marked out, and so is shared by the block's other parts.
bool isAboutBlock(const Slip& slip) {
  constexpr std::array<std::string_view, 7> kNames{
      "foreign-opener", "foreign-closer", "missing-opener",           "opener-on-next-line",
      "no-for",         "no-repeat",      "statement-after-condition"};
  return std::find(kNames.begin(), kNames.end(), slip.text.name()) != kNames.end();
}

class BlockBuilder {
 public:
  BlockBuilder(const Source& source, std::vector<Part> parts, Table<Index<Fault>, Fault>& faults,
               Program& program, Diagnostics& diagnostics)
      : source_(source),
        parts_(std::move(parts)),
        faults_(faults),
        program_(program),
        diagnostics_(diagnostics) {}

  void run() {
    joinElseToCloser();
    std::vector<syntax::Mark> marks;
    marks.reserve(parts_.size());
    for (const Part& part : parts_) marks.push_back({part.role, 0, part.offset});
    const std::vector<BlockFault> found = syntax::findBlockFaults(source_, marks);
    program_.doubtfulBlocks |= !found.empty();

    auto next = found.begin();
    for (; here_ <= parts_.size(); ++here_) {
      bool fits = here_ < parts_.size();
      for (; next != found.end() && next->mark == here_; ++next) {
        if (next->kind == BlockFault::Kind::Unclosed) {
          reportUnclosed(next->isClear);
        } else {
          reportStray(*next);
          fits = false;
        }
      }
      if (fits) take(parts_[here_]);
    }
  }

 private:
  struct Block {
    StatementIndex statement{};  // none if only an ALTRIMENTI opens it
    uint32_t opener = 0;
    uint32_t arm = 0;  // the part that opens its current block
    std::vector<Index<Fault>> awaitingEnd{};
    Index<Fault> leader{};  // the first of its lines that marks it out wrongly
  };

  // ALTRIMENTI may stand on the line after its '!>'. If a '!>' is missing, that one may be another block's.
  void joinElseToCloser() {
    int64_t balance = 0;
    for (const Part& part : parts_)
      balance += part.role == Role::Opener || part.lacksCloser ? 1 : part.role == Role::Closer ? -1 : 0;
    size_t kept = 0;
    for (const Part& part : parts_) {
      Part* before = kept > 0 ? &parts_[kept - 1] : nullptr;
      if (part.lacksCloser && before != nullptr && before->role == Role::Closer &&
          (balance <= 0 || indentOf(*before).size() <= indentOf(part).size())) {
        *before = {part.role, false, before->offset, part.statement, part.bracket, part.fault};
      } else {
        parts_[kept++] = part;
      }
    }
    parts_.resize(kept);
  }

  std::string indentOf(const Part& part) const {
    return std::string(syntax::indentationAt(source_, part.offset));
  }
  StatementIndex nextStatement() const {
    return here_ < parts_.size() ? parts_[here_].statement : StatementIndex(program_.statements.size());
  }

  // The edit that adds a line after the last part taken.
  Edit addLine(const std::string& text) const {
    const size_t end =
        std::min(source_.text().find('\n', parts_[here_ - 1].bracket.offset), source_.text().size());
    return {{static_cast<uint32_t>(end), 0}, '\n' + text};
  }

  void take(const Part& part) {
    if (part.fault && part.role != Role::Opener && !open_.empty()) shareSlip(part);
    if (part.role == Role::Plain) return;
    if (part.role == Role::Closer) return close(part.offset);
    if (part.role == Role::Opener) {
      open_.push_back({part.statement, here_, here_});
      if (part.fault) shareSlip(part);
    } else {
      startArm(part);
    }
    if (part.fault && !faults_[part.fault].effects.footer.empty())
      open_.back().awaitingEnd.push_back(part.fault);
  }

  void shareSlip(const Part& part) {
    Fault& fault = faults_[part.fault];
    const std::vector<Slip>& slips = fault.repair.slips;
    Index<Fault>& leader = open_.back().leader;
    if (leader == part.fault || std::none_of(slips.begin(), slips.end(), isAboutBlock)) return;
    // Within a block, only an ALLORA that has strayed from the heading is about that block.
    if (part.role == Role::Plain && (fault.repair.statements.size() > 1 || !leader)) return;
    if (!leader) {
      leader = fault.leader ? fault.leader : part.fault;
    } else if ((isAboutBlock(slips.front()) || fault.effects.isElseIf) &&
               (fault.repair.verdict != Verdict::Faulty || fault.effects.closesUnmended)) {
      fault.leader = leader;
    }
  }

  void startArm(const Part& part) {
    Block& block = open_.back();
    const bool isFirst = block.arm == block.opener;
    block.arm = here_;
    program_.doubtfulBlocks |= !isFirst;
    if (!block.statement || !isFirst) return closeBeforeElse(part);
    Statement& statement = program_.statements[block.statement];
    statement.middle = part.statement;
    statement.closers[0] = part.offset;
    if (statement.kind != Statement::Kind::While) return closeBeforeElse(part);
    if (!part.fault) diagnostics_.error(part.bracket, kStrayElse);
  }

  void closeBeforeElse(const Part& part) {
    if (!part.lacksCloser) return;
    if (!part.fault)
      return void(diagnostics_.error(part.bracket, kOpenAtElse)
                      .mend(part.bracket.before(), "!> ", syntax::kAddHere("'!>'"), Sure::Yes));
    habits::Repair& repair = faults_[part.fault].repair;
    if (repair.slips.empty()) return;
    repair.statements.front().insert(0, "!> ");
    repair.slips.push_back({{}, kOpenAtElse});
  }

  void close(uint32_t closer) {
    const Block& block = open_.back();
    for (const Index<Fault> waiting : block.awaitingEnd) {
      Fault& fault = faults_[waiting];
      const std::string indent = indentOf(parts_[block.opener]);
      fault.farEdits.push_back(
          addLine(indent + (fault.effects.isElseIf ? "" : indentStep(indent)) + fault.effects.footer));
      if (closer != kNoOffset && fault.farEdits.back().span.offset > closer)
        fault.repair.verdict = Verdict::Faulty;
    }
    if (block.statement) {
      Statement& statement = program_.statements[block.statement];
      statement.end = nextStatement();
      if (block.arm == block.opener) statement.middle = statement.end;
      statement.closers[block.arm == block.opener ? 0 : 1] = closer;
    }
    open_.pop_back();
  }

  void reportUnclosed(bool isClear) {
    const Part& opener = parts_[open_.back().opener];
    const Part& arm = parts_[open_.back().arm];
    const Edit closer = addLine(indentOf(opener) + "!>");
    close(kNoOffset);
    // Who leaves out the '<!' does not know that blocks have ends.
    for (const Index<Fault> index : {opener.fault, arm.fault}) {
      if (!index) continue;
      Fault& fault = faults_[index];
      if (!fault.effects.addedOpener && fault.repair.verdict != Verdict::Faulty) continue;
      fault.farEdits.push_back(closer);
      if (!isClear) fault.repair.verdict = std::min(fault.repair.verdict, Verdict::Doubtful);
      return;
    }
    if (!program_.isComplete) return;
    const std::string_view keyword =
        &arm != &opener ? "ALTRIMENTI" : syntax::firstWordOf(source_.text().substr(opener.offset));
    if (!isClear)
      return void(diagnostics_.error(arm.bracket, kUnclosed(printable(keyword))).mend({closer}, kCloseIt));
    diagnostics_.error(closer.span, kMissingCloser(printable(keyword), source_.lineOf(arm.bracket.offset)))
        .note(arm.bracket, kOpensHere)
        .mend({closer}, kCloseIt, Sure::Yes);
  }

  void reportStray(const BlockFault& stray) {
    const Part& part = parts_[here_];
    if (stray.kind == BlockFault::Kind::Unopened) open_.push_back({{}, here_, here_});
    if (part.fault) {
      habits::Repair& repair = faults_[part.fault].repair;
      const bool isAlone = repair.statements == std::vector<std::string>{"!>"};
      if (isAlone)
        repair = {{{repair.slips.front().span,
                    kStrayWord(quote(faults_[part.fault].line.in(source_))),
                    {},
                    syntax::kRemoveIt}},
                  {},
                  repair.verdict};
      if (!isAlone) repair.verdict = Verdict::Faulty;
    } else if (part.role == Role::Closer) {
      diagnostics_.error(part.bracket, kStrayCloser)
          .mend(syntax::spanToRemove(source_, part.bracket), "", syntax::kRemoveIt, Sure{stray.isClear});
    } else {
      diagnostics_.error(part.bracket, kStrayElse);
    }
  }

  const Source& source_;
  std::vector<Part> parts_;
  Table<Index<Fault>, Fault>& faults_;
  Program& program_;
  Diagnostics& diagnostics_;
  uint32_t here_ = 0;
  std::vector<Block> open_;
};

}  // namespace

void matchBlocks(const Source& source, std::vector<Part> parts, Table<Index<Fault>, Fault>& faults,
                 Program& program, Diagnostics& diagnostics) {
  BlockBuilder(source, std::move(parts), faults, program, diagnostics).run();
}

}  // namespace whilec::lang::pseudo
