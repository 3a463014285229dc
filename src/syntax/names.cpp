#include "syntax/names.h"

#include <utility>

namespace whilec::syntax {

Names::Names(std::span<const std::string_view> reserved) : Names() {
  for (const std::string_view word : reserved) intern(word);
}

Name Names::add(std::string_view spelling) {
  if (size_t{2} * size() >= slots_.size()) {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.name) slots_[slotFor(spellings_[slot.name])] = slot;
    }
  }
  const Name name = spellings_.add(spelling);
  slots_[slotFor(spelling)] = {digestOf(spelling), static_cast<uint32_t>(spelling.size()), name};
  return name;
}

}  // namespace whilec::syntax
