// Spells out an ELF file: the header, the sections' bytes, the symbol table and the section headers.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "elf/module.h"
#include "x86/bytes.h"

namespace whilec::elf {

using x86::Bytes;

struct SectionHeader {
  uint32_t type = 0;
  uint32_t flags = 0;
  uint64_t address = 0;
  uint32_t offset = 0;
  uint64_t size = 0;
  uint32_t link = 0;
  uint32_t info = 0;
  uint32_t alignment = 1;
  uint32_t entrySize = 0;
};

// A part of the file that the kernel maps into memory.
struct Segment {
  uint32_t type = 0;
  uint32_t flags = 0;
  uint32_t offset = 0;
  uint64_t address = 0;
  uint64_t fileSize = 0;
  uint64_t memorySize = 0;
  uint32_t alignment = 0;
};

// The file counts sections and symbols from 1, since number 0 stands for none.
template <typename Tag>
constexpr uint32_t numberInFile(Index<Tag> index) {
  return index ? index.number + 1 : 0;
}

class File {
 public:
  // Leaves room for the headers. `expectedBytes` is only a hint.
  File(x86::Target target, size_t segmentCount, size_t expectedBytes);

  // The caller puts each section's bytes here.
  Bytes& body() { return body_; }
  SectionIndex addSection(std::string_view name, const SectionHeader& header);
  // Local symbols must come first.
  SectionIndex addSymbols(std::span<const LinkSymbol> symbols);

  // With no segments, the file is a relocatable object.
  std::string finish(std::span<const Segment> segments = {}, uint64_t entry = 0);

 private:
  bool is64() const { return target_ == x86::Target::X86_64; }
  void putSegment(Bytes& head, const Segment& segment) const;

  x86::Target target_;
  Bytes body_;
  Bytes sectionNames_;
  Bytes sectionHeaders_;
  uint32_t sectionCount_ = 0;
};

}  // namespace whilec::elf
