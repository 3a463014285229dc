// What a relocatable object holds, apart from how a file spells it. We build one from the program, read one
// from the runtime, and then either write the first or link both.
#pragma once

#include <elf.h>

#include <cstdint>
#include <forward_list>
#include <string>
#include <string_view>
#include <vector>

#include "support/index.h"
#include "x86/target.h"

namespace whilec::elf {

using SectionIndex = Index<struct SectionTag>;
using SymbolIndex = Index<struct SymbolTag>;

// A number that is not known until addresses are: the symbol's address + addend.
struct Relocation {
  enum class Kind : uint8_t {
    Absolute32,
    Absolute64,
    Relative,     // 32 bits, less the number's own address
    Call,         // the same, but it may go through a shared library's table
    LibraryCall,  // it does; on the i386, ebx must then hold the address of the global offset table
    OffsetTable,  // like Relative, to that table
  };
  Kind kind = Kind::Absolute32;
  uint32_t position = 0;
  SymbolIndex symbol{};
  int64_t addend = 0;
};

// `type` and `flags` are <elf.h>'s SHT_ and SHF_ values.
struct Section {
  std::string_view name;
  uint32_t type = 0;
  uint32_t flags = 0;
  uint32_t alignment = 1;
  uint32_t size = 0;
  std::string_view bytes{};  // none if the type is SHT_NOBITS
  std::vector<Relocation> relocations{};
};

// `binding` and `type` are <elf.h>'s STB_ and STT_ values.
struct LinkSymbol {
  std::string_view name;
  uint8_t binding = 0;
  uint8_t type = 0;
  SectionIndex section{};  // none if it is imported, or names a file
  uint64_t value = 0;
  uint64_t size = 0;
};

struct Module {
  x86::Target target = x86::Target::X86_64;
  Table<SectionIndex, Section> sections{};
  Table<SymbolIndex, LinkSymbol> symbols{};
  std::forward_list<std::string> owned{};

  // Gives a symbol for the section's start, which relocations can count from.
  SymbolIndex addSection(Section section) {
    const SectionIndex index = sections.add({});
    sections[index] = std::move(section);
    return symbols.add({"", STB_LOCAL, STT_SECTION, index});
  }

  // Names and bytes are views. This holds those that nothing else does.
  std::string_view keep(std::string text) { return owned.emplace_front(std::move(text)); }

  // Enough room, as a rule, for a file that holds the module.
  size_t sizeHint() const {
    size_t total = 8192 + size_t{64} * symbols.size();
    for (const Section& section : sections) total += section.bytes.size() + 24 * section.relocations.size();
    return total;
  }
};

}  // namespace whilec::elf
