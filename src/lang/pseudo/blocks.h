// Puts Pseudo's lines together into blocks.
#pragma once

#include <vector>

#include "lang/pseudo/habits.h"
#include "syntax/blocks.h"

namespace whilec::lang::pseudo {

// A line that the parser refused. Its error waits for the blocks, since its mend may reach other lines.
struct Fault {
  Span line;
  Diagnostic error;  // for want of a better one
  habits::Repair repair{};
  LineMender::Effects effects{};
  std::vector<Edit> farEdits{};
  Index<Fault> leader{};  // an earlier line of the same slip, whose error and mend speak for this one too
};

// What a line does for the blocks. A faulty line may do several things.
struct Part {
  syntax::Role role = syntax::Role::Plain;
  bool lacksCloser = false;  // an ALTRIMENTI at the start of its line
  uint32_t offset = 0;
  StatementIndex statement{};  // the line's own, or else the next
  Span bracket{};              // the '<!' of an opener, or the '!>' or ALTRIMENTI of another part
  Index<Fault> fault{};
};

// One more level of indentation, in the style of a line's own.
inline std::string indentStep(std::string_view indent) { return indent.ends_with('\t') ? "\t" : "  "; }

// Gives each MENTRE and SE its blocks, and reports those that do not match. A slip that belongs to a
// faulty line goes into that line's mend instead.
void matchBlocks(const Source& source, std::vector<Part> parts, Table<Index<Fault>, Fault>& faults,
                 Program& program, Diagnostics& diagnostics);

}  // namespace whilec::lang::pseudo
