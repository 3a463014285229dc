// The arrays of an interpreted program. They take memory a page at a time, when an element is first set, so
// a huge array that is hardly used costs little even where the host cannot put off allocation, as in a
// browser.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <vector>

#include "ir/function.h"

namespace whilec::interpreter {

class Arrays {
 public:
  // The pages may take `limit` bytes in all.
  Arrays(const ir::Function& function, size_t limit);

  uint32_t lengthOf(ir::Variable array) const { return arrays_[array].length; }

  // The position must lie in the array.
  uint32_t get(ir::Variable array, uint32_t position) const {
    const Page& page = arrays_[array].pages[position / kPageLength];
    return page ? page[position % kPageLength] : 0;
  }
  // Likewise. False if there is no room for the element's page.
  bool set(ir::Variable array, uint32_t position, uint32_t number) {
    Page& page = arrays_[array].pages[position / kPageLength];
    if (!page) page = newPage(lengthOf(array));
    if (page) page[position % kPageLength] = number;
    return page != nullptr;
  }

 private:
  static constexpr uint32_t kPageLength = 4096;

  struct Free {
    void operator()(uint32_t* elements) const { std::free(elements); }
  };
  using Page = std::unique_ptr<uint32_t[], Free>;
  struct PagedArray {
    uint32_t length = 0;
    std::vector<Page> pages;
  };

  Page newPage(uint32_t arrayLength);

  Table<ir::Variable, PagedArray> arrays_;
  size_t room_;
};

}  // namespace whilec::interpreter
