#include "advice/revision.h"

#include <algorithm>

#include "advice/layout.h"
#include "support/mends.h"

namespace whilec::advice {

Revision::Revision(const Source& original, std::vector<Edit> edits)
    : original_(&original), edits_(std::move(edits)) {
  if (edits_.empty()) return;
  revised_ = std::make_unique<Source>(original.name(), applyEdits(original.text(), edits_));
  uint32_t growth = 0;  // It may wrap round.
  for (const Edit& edit : edits_) {
    written_.push_back({edit.span.offset + growth, static_cast<uint32_t>(edit.replacement.size())});
    growth += written_.back().length - edit.span.length;
  }
}

size_t Revision::editFrom(uint32_t offset) const {
  return static_cast<size_t>(std::ranges::lower_bound(written_, offset, {}, &Span::end) - written_.begin());
}

uint32_t Revision::originOf(uint32_t offset, size_t editsBefore) const {
  return editsBefore == 0 ? offset
                          : offset - written_[editsBefore - 1].end() + edits_[editsBefore - 1].span.end();
}

bool Revision::touches(Span span) const {
  const size_t next = editFrom(span.offset);
  return next < written_.size() && written_[next].offset <= span.end();
}

Span Revision::traceBack(Span span) const {
  if (!exists(span)) return span;
  const size_t first = editFrom(span.offset + 1);
  const bool startsInside = first < written_.size() && written_[first].offset <= span.offset;
  const uint32_t start = startsInside ? edits_[first].span.offset : originOf(span.offset, first);
  const size_t last = editFrom(span.end());
  const bool endsInside = last < written_.size() && written_[last].offset < span.end();
  return between(start, std::max(start, endsInside ? edits_[last].span.end() : originOf(span.end(), last)));
}

std::vector<Edit> Revision::merge(std::span<const Edit> later, std::vector<size_t>& taken) const {
  std::vector<Edit> traced;
  while (!later.empty()) {
    // A cluster of edits, new and old, each of which overlaps the next. An insertion directly after another
    // joins it too, or the two would have no order.
    Span cluster = later[0].span;
    const size_t before = editFrom(cluster.offset);
    const bool followsInsertion = cluster.length == 0 && before < edits_.size() &&
                                  edits_[before].span.length == 0 && written_[before].end() == cluster.offset;
    const size_t first = followsInsertion ? before : editFrom(cluster.offset + 1);
    size_t end = first;
    size_t count = 0;
    for (bool grew = true; grew;) {
      const bool takesOld = end < written_.size() && written_[end].offset < cluster.end();
      const bool takesNew = !takesOld && count < later.size() && later[count].span.offset <= cluster.end();
      if (takesOld) taken.push_back(end);
      const Span next = takesOld ? written_[end++] : takesNew ? later[count++].span : cluster;
      cluster = between(std::min(cluster.offset, next.offset), std::max(cluster.end(), next.end()));
      grew = takesOld || takesNew;
    }
    traced.push_back({between(originOf(cluster.offset, first), originOf(cluster.end(), end)),
                      applyEdits(cluster.in(source()), later.first(count), cluster.offset)});
    later = later.subspan(count);
  }
  return traced;
}

void Revision::traceBack(Diagnostic& diagnostic) const {
  diagnostic.span = traceBack(diagnostic.span);
  for (Note& note : diagnostic.notes) {
    std::vector<size_t> taken;
    note.edits = merge(note.edits, taken);
    note.span =
        note.edits.empty() ? traceBack(note.span) : note.edits.front().span.through(note.edits.back().span);
    // A mend that builds on another waits until that one is applied.
    if (!taken.empty()) note.sure = Sure::No;
  }
}

Revision Revision::then(std::span<const Edit> later) const {
  std::vector<size_t> taken;
  std::vector<Edit> all = merge(later, taken);
  for (size_t index = 0; index < edits_.size(); ++index) {
    if (!std::ranges::binary_search(taken, index)) all.push_back(edits_[index]);
  }
  sortEdits(all);
  return {*original_, std::move(all)};
}

bool EditSet::add(std::span<const Edit> mend) {
  std::vector<const Edit*> fresh;
  for (const Edit& edit : mend) {
    // Nothing lies inside an edit, so one that reaches this begins at the nearest offset before it, or later.
    auto other = byOffset_.lower_bound(edit.span.offset);
    if (other != byOffset_.begin()) other = byOffset_.lower_bound(std::prev(other)->first);
    bool isKnown = false;
    for (; other != byOffset_.end() && other->first <= edit.span.end(); ++other) {
      const Span span = other->second.span;
      isKnown = isKnown || (span.offset == edit.span.offset && span.length == edit.span.length &&
                            other->second.replacement == edit.replacement);
      if (!isKnown && span.offset < edit.span.end() && edit.span.offset < span.end()) return false;
    }
    if (!isKnown) fresh.push_back(&edit);
  }
  for (const Edit* edit : fresh) byOffset_.emplace(edit->span.offset, *edit);
  return true;
}

std::vector<Edit> EditSet::edits() const {
  std::vector<Edit> all;
  for (const auto& [offset, edit] : byOffset_) all.push_back(edit);
  sortEdits(all);
  return all;
}

}  // namespace whilec::advice
