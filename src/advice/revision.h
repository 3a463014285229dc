// A source with some mends applied, and the way back from it to the source.
#pragma once

#include <map>
#include <memory>
#include <span>
#include <vector>

#include "support/diagnostics.h"

namespace whilec::advice {

class Revision {
 public:
  // The edits are in order, and do not overlap.
  Revision(const Source& original, std::vector<Edit> edits);

  const Source& source() const { return revised_ ? *revised_ : *original_; }
  const Source& original() const { return *original_; }
  const std::vector<Edit>& edits() const { return edits_; }

  // Where a span of the revised text came from. New text came from all that its edit replaced.
  Span traceBack(Span span) const;

  void traceBack(Diagnostic& diagnostic) const;
  // Whether the span holds or borders on new text.
  bool touches(Span span) const;

  // With further edits, of the revised text.
  Revision then(std::span<const Edit> later) const;

 private:
  // Edits of the revised text as edits of the original. They take in the earlier ones that they overlap.
  std::vector<Edit> merge(std::span<const Edit> later, std::vector<size_t>& taken) const;
  // The first edit whose new text ends at or after `offset`.
  size_t editFrom(uint32_t offset) const;
  uint32_t originOf(uint32_t offset, size_t editsBefore) const;

  const Source* original_;
  std::unique_ptr<Source> revised_;
  std::vector<Edit> edits_;
  std::vector<Span> written_;  // where the text of each now is
};

// Gathers mends into one list of edits.
class EditSet {
 public:
  // Refuses a mend that changes text which an earlier one changes in another way.
  bool add(std::span<const Edit> mend);
  // In order. Insertions at one place stand in the order in which they were added.
  std::vector<Edit> edits() const;
  size_t size() const { return byOffset_.size(); }

 private:
  std::multimap<uint32_t, Edit> byOffset_;
};

}  // namespace whilec::advice
