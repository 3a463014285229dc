// Parses Pseudo in two steps: each line by itself, and then the blocks that the lines make.
//
// So no slip can spread past its line. A line that is refused is repaired as far as can be, and the
// repair says which blocks it opens or closes, and which variables it declares.
#include <algorithm>
#include <utility>

#include "lang/pseudo/blocks.h"
#include "lang/pseudo/line_parser.h"
#include "lang/pseudo/messages.h"
#include "lang/pseudo/pseudo.h"
#include "syntax/cursor.h"
#include "syntax/messages.h"

namespace whilec::lang::pseudo {
namespace {

using syntax::Role;

constexpr Message<> kOpenerOnNextLine =
    defineMessage("opener-on-next-line",
                  "the block must be opened at the end of this line, with '<!', and not on the next");

// Past so many lines with errors, the rest of the program is not looked at.
constexpr size_t kMostFaults = 5 * Diagnostics::kLimit;

int64_t countOf(std::string_view text, std::string_view sign) {
  int64_t count = 0;
  for (size_t found = text.find(sign); found != std::string_view::npos; found = text.find(sign, found + 1))
    ++count;
  return count;
}

class Parser {
 public:
  Parser(const Source& source, Program& program, Diagnostics& diagnostics)
      : source_(source), program_(program), diagnostics_(diagnostics) {}

  void run() {
    parts_.reserve(source_.text().size() / 10);
    while (program_.isComplete && (line_ = lineAfter(source_, line_)).length > 0) {
      const ParsedLine parsed = parseLine(source_, line_.offset, program_, scratch_);
      if (scratch_.hasErrors()) {
        addFault();
      } else {
        addLine(parsed);
      }
    }
    matchBlocks(source_, std::move(parts_), faults_, program_, diagnostics_);
    shareFrames();
    for (Fault& fault : faults_) addOwnEdit(fault);
    for (const Index<Fault> fault : faults_.keys()) report(fault);
    if (tooDeep_.length > 0) diagnostics_.fatal(tooDeep_, syntax::kDeepBlocks(syntax::kDeepestNesting));
    if (scratch_.stopped()) diagnostics_.stop();
  }

 private:
  void addPart(Role role, Span bracket, Index<Fault> fault = {}, bool lacksCloser = false) {
    parts_.push_back(
        {role, lacksCloser, line_.offset, StatementIndex(program_.statements.size()), bracket, fault});
    around_.openBlocks = std::max(around_.openBlocks + (role == Role::Opener   ? 1
                                                        : role == Role::Closer ? -1
                                                                               : 0),
                                  0);
    if (lacksCloser && parts_.size() > 1 && parts_.end()[-2].role == Role::Closer) ++around_.openBlocks;
    if (around_.openBlocks <= static_cast<int>(syntax::kDeepestNesting)) return;
    tooDeep_ = bracket;
    program_.isComplete = false;
  }

  void addLine(const ParsedLine& parsed) {
    if (parsed.otherwise.length > 0)
      return addPart(Role::LastMiddle, parsed.otherwise, {}, parsed.closer.length == 0);
    if (!parsed.statement) return addPart(Role::Closer, parsed.closer);
    const bool opens = parsed.opener.length > 0;
    addPart(opens ? Role::Opener : Role::Plain, opens ? parsed.opener : line_);
    program_.addStatement(*parsed.statement);
  }

  void addFault() {
    const Diagnostic error = scratch_.sorted().front();
    if (scratch_.stopped()) {
      // The error for a binary file has no place, and is the only one.
      if (error.span.length == 0) {
        faults_ = {};
        parts_.clear();
      }
      faults_.add({line_, error});
      program_.isComplete = false;
      return;
    }
    scratch_.clear();
    line_ = habits::throughOpenText(source_, line_, kApostrophe);
    takeInLongComment();
    updateSurroundings();
    std::string text(line_.in(source_));
    std::replace(text.begin(), text.end(), '\n', ' ');
    LineMender mender(around_);
    habits::Repair repair = mender.repair(text);
    const Index<Fault> fault = faults_.add({line_, error, std::move(repair), mender.effects()});
    addRepaired(fault, Draft(text, kApostrophe));
    if (mender.effects().addedOpener) takeInOpener(faults_[fault]);
    if (faults_.size() == kMostFaults) program_.isComplete = false;
  }

  void takeInLongComment() {
    const Draft draft(line_.in(source_), kApostrophe);
    if (draft.last().sort != habits::Word::Sort::Comment || !draft.text(draft.size() - 1).starts_with("/*"))
      return;
    const size_t end = source_.text().find("*/", line_.offset + draft.last().span.offset);
    if (end != std::string_view::npos && end > line_.end())
      line_.length = static_cast<uint32_t>(end + 2 - line_.offset);
  }

  void updateSurroundings() {
    if (faults_.empty()) around_.spareClosers = countOf(source_.text(), "!>") - countOf(source_.text(), "<!");
    around_.isLastLine = lineAfter(source_, line_).length == 0;
    for (; surveyed_ < program_.statements.size(); ++surveyed_) {
      const Statement& statement = program_.statements[StatementIndex(surveyed_)];
      if (statement.kind == Statement::Kind::Declare)
        around_.types[std::string(program_.expressions[statement.target].span.in(source_))] =
            statement.declared;
    }
  }

  void addRepaired(Index<Fault> index, const Draft& original) {
    const Fault& fault = faults_[index];
    const size_t known = parts_.size();
    bool skipsOpener = false;
    for (const std::string& statement : fault.repair.statements) {
      const Draft draft(statement, kApostrophe);
      const size_t first = draft[0].is("!>") ? 1 : 0;
      const bool opens = draft.last().is("<!") || draft[0].is("SE MENTRE") || fault.effects.opensUnmended;
      if (draft[first].is("ALTRIMENTI") || (first == 1 && opens)) {
        skipsOpener = fault.effects.isElseIf;
        addPart(skipsOpener ? Role::Middle : Role::LastMiddle, line_, index, first == 0);
      } else if (first == 1 || fault.effects.closesUnmended) {
        addPart(Role::Closer, line_, index);
      } else if (!opens) {
        addPart(Role::Plain, line_, index);
        addDeclaration(draft, original);
      } else if (!std::exchange(skipsOpener, false)) {
        addPart(Role::Opener, line_, index);
        program_.addStatement({.kind = Statement::Kind::If, .offset = line_.offset});
      }
    }
    program_.doubtfulBlocks |=
        parts_.size() > known && fault.repair.verdict == Verdict::Faulty && parts_.back().role != Role::Plain;
    // A line that makes no sense may have been meant to declare any of its names.
    if (fault.repair.verdict != Verdict::Faulty || original[0].is("LEGGI STAMPA SE MENTRE") ||
        around_.isVariable(original[0]))
      return;
    for (size_t word = 0; word < original.size(); ++word) {
      if (original[word].isName()) program_.doubtfulNames.push_back(nameAt(original[word]));
    }
    if (original.size() == 1 && original[0].is("Intero Reale Carattere Stringa"))
      ++program_.namelessDeclarations;
  }

  Span spanOf(const habits::Word& word) const { return {line_.offset + word.span.offset, word.span.length}; }
  syntax::Name nameAt(const habits::Word& word) { return program_.names.intern(spanOf(word).in(source_)); }

  void addDeclaration(const Draft& draft, const Draft& original) {
    const auto type = static_cast<size_t>(std::find(kKeywords.begin(), kKeywords.end(), draft[0].spelling) -
                                          kKeywords.begin());
    if (type > static_cast<size_t>(Type::String) || draft.size() != 2 || !draft[1].isName()) return;
    for (size_t position = original.size(); position-- > 0;) {
      if (original[position].spelling != draft[1].spelling || !original[position].isName()) continue;
      const Expression name = program_.expressions.add(
          {Form::Variable, nameAt(original[position]).number, spanOf(original[position])});
      return program_.addStatement({.declared = Type(type), .offset = line_.offset, .target = name});
    }
  }

  // The lines after a heading may hold just the rest of it.
  void takeInOpener(Fault& fault) {
    for (Span next = lineAfter(source_, line_); next.length > 0 && fault.effects.addedOpener;
         next = lineAfter(source_, line_)) {
      const Draft draft(next.in(source_), kApostrophe);
      const size_t bracket = draft[0].is("allora then") ? 1 : 0;
      const bool opens = draft[bracket].is("<!") || draft[bracket].is(kBeginWords);
      if (draft.size() != bracket + (opens ? 1 : 0)) return;
      fault.farEdits.push_back({syntax::spanToRemove(source_, next), {}});
      fault.effects.addedOpener = !opens;
      for (Slip& slip : fault.repair.slips) {
        if (slip.text.name() == kNoOpener.name()) slip.text = kOpenerOnNextLine;
      }
      line_ = next;
    }
  }

  // What frames the whole program, or numbers its lines, is one slip.
  void shareFrames() {
    for (const std::string_view name : {"program-frame", "numbered-line"}) {
      Index<Fault> first;
      for (const Index<Fault> index : faults_.keys()) {
        const habits::Repair& repair = faults_[index].repair;
        if (repair.slips.size() != 1 || repair.slips.front().text.name() != name ||
            repair.verdict == Verdict::Faulty)
          continue;
        faults_[index].leader = first;
        if (!first) first = index;
      }
    }
  }

  void addOwnEdit(Fault& fault) const {
    if (fault.repair.slips.empty()) return;
    const std::string indent(syntax::indentationAt(source_, fault.line.offset));
    std::string text;
    int depth = 0;
    for (const std::string& statement : fault.repair.statements) {
      depth = std::max(depth - (statement.starts_with("!>") ? 1 : 0), 0);
      if (!text.empty()) text += '\n' + indent;
      for (int level = 0; level < depth && !fault.effects.isElseIf; ++level) text += indentStep(indent);
      text += statement;
      depth += statement.ends_with("<!") ? 1 : 0;
    }
    fault.farEdits.insert(fault.farEdits.begin(), text.empty()
                                                      ? Edit{syntax::spanToRemove(source_, fault.line), {}}
                                                      : habits::smallestEdit(source_, fault.line, text));
  }

  void report(Index<Fault> index) {
    constexpr size_t kMostNotes = 4;
    Fault& fault = faults_[index];
    if (fault.leader) return;
    if (fault.repair.slips.empty())
      return void(diagnostics_.error(fault.error.span, fault.error.text) = fault.error);
    Diagnostic error = fault.repair.describe(fault.line.offset);
    for (const Fault& other : faults_) {
      if (other.leader != index) continue;
      const Diagnostic same = other.repair.describe(other.line.offset);
      const auto isSaid = [sentence = same.text.in(Locale::English)](const auto& said) {
        return said.text.in(Locale::English) == sentence;
      };
      if (error.notes.size() < kMostNotes && !isSaid(error) &&
          std::none_of(error.notes.begin(), error.notes.end(), isSaid))
        error.note(same.span, same.text);
      fault.farEdits.insert(fault.farEdits.end(), other.farEdits.begin(), other.farEdits.end());
      fault.repair.verdict = std::min(fault.repair.verdict, other.repair.verdict);
    }
    // A line that goes after another must follow that line's own edit.
    std::stable_partition(fault.farEdits.begin(), fault.farEdits.end(),
                          [](const Edit& edit) { return !edit.replacement.starts_with('\n'); });
    fault.repair.offer(error, std::move(fault.farEdits));
    diagnostics_.error(error.span, error.text) = error;
  }

  const Source& source_;
  Program& program_;
  Diagnostics& diagnostics_;
  Diagnostics scratch_;  // for one line
  Span line_{0, 0};
  Span tooDeep_{};
  std::vector<Part> parts_;
  Table<Index<Fault>, Fault> faults_;
  Surroundings around_;
  uint32_t surveyed_ = 0;  // how many statements `around_` knows of
};

}  // namespace

Program parse(const Source& source, Diagnostics& diagnostics) {
  Program program;
  program.expressions.reserve(source.text().size() / 3);
  program.statements.reserve(source.text().size() / 12);
  program.literals.reserve(source.text().size() / 16);
  Parser(source, program, diagnostics).run();
  return program;
}

}  // namespace whilec::lang::pseudo
