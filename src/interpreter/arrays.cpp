#include "interpreter/arrays.h"

#include <algorithm>

namespace whilec::interpreter {

Arrays::Arrays(const ir::Function& function, size_t limit) : room_(limit) {
  for (const ir::VariableInfo& info : function.variables) {
    PagedArray& array = arrays_[arrays_.add({})];
    array.length = info.length;
    array.pages.resize((info.length + kPageLength - 1) / kPageLength);
  }
}

Arrays::Page Arrays::newPage(uint32_t arrayLength) {
  const size_t bytes = std::min(arrayLength, kPageLength) * sizeof(uint32_t);
  if (bytes > room_) return nullptr;
  room_ -= bytes;
  return Page(static_cast<uint32_t*>(std::calloc(bytes, 1)));
}

}  // namespace whilec::interpreter
