// The one rule for what `check --fix` may apply without asking.
//
// A mend is sure only if the text has no other likely reading. Whoever finds a slip says whether its words
// have one, and whether the mend may move a statement into or out of a block. The rest shows in the mended
// program: a mend is a guess if it moves code into a text, joins outputs, or brings a new error or warning.
#pragma once

#include <set>
#include <span>
#include <vector>

#include "advice/revision.h"
#include "lang/front_end.h"

namespace whilec::advice {

// Some places in the original text.
class OffsetSet {
 public:
  void add(uint32_t offset) { offsets_.insert(offset); }
  bool anyIn(Span span) const;
  // In the scopes, or in or beside what the edits change.
  bool anyIn(std::span<const Span> scopes, std::span<const Edit> edits) const;

 private:
  std::set<uint32_t> offsets_;
};

// Where a mend would be a guess. `mended` is the syntax of the revision's text.
OffsetSet findDoubts(const syntax::Syntax& mended, const Revision& revision, const lang::Options& options,
                     lang::Stage stage);

}  // namespace whilec::advice
