// The 32-bit and 64-bit formats differ in the width of a word, and in the order of a few fields.
#include "elf/file.h"

namespace whilec::elf {
namespace {

struct EntrySizes {
  uint32_t header;
  uint32_t segment;
  uint32_t section;
  uint32_t symbol;
};

constexpr EntrySizes entrySizesOf(x86::Target target) {
  return target == x86::Target::X86_64
             ? EntrySizes{sizeof(Elf64_Ehdr), sizeof(Elf64_Phdr), sizeof(Elf64_Shdr), sizeof(Elf64_Sym)}
             : EntrySizes{sizeof(Elf32_Ehdr), sizeof(Elf32_Phdr), sizeof(Elf32_Shdr), sizeof(Elf32_Sym)};
}

}  // namespace

File::File(x86::Target target, size_t segmentCount, size_t expectedBytes)
    : target_(target), body_(target), sectionNames_(target), sectionHeaders_(target) {
  const EntrySizes sizes = entrySizesOf(target);
  body_.reserve(expectedBytes);
  body_.skip(sizes.header + segmentCount * sizes.segment);
  sectionNames_.putName("");
  sectionHeaders_.skip(sizes.section);
}

SectionIndex File::addSection(std::string_view name, const SectionHeader& header) {
  sectionHeaders_.put32(sectionNames_.size());
  sectionNames_.putName(name);
  sectionHeaders_.put32(header.type);
  sectionHeaders_.putWord(header.flags);
  sectionHeaders_.putWord(header.address);
  sectionHeaders_.putWord(header.offset);
  sectionHeaders_.putWord(header.size);
  sectionHeaders_.put32(header.link);
  sectionHeaders_.put32(header.info);
  sectionHeaders_.putWord(header.alignment);
  sectionHeaders_.putWord(header.entrySize);
  return SectionIndex(sectionCount_++);
}

SectionIndex File::addSymbols(std::span<const LinkSymbol> symbols) {
  const uint32_t entrySize = entrySizesOf(target_).symbol;
  Bytes names(target_);
  names.putName("");
  body_.padTo(body_.wordBytes());
  const uint32_t start = body_.size();
  body_.skip(entrySize);
  uint32_t firstGlobal = 1;
  for (const LinkSymbol& symbol : symbols) {
    const auto putExtent = [&] {
      body_.putWord(symbol.value);
      body_.putWord(symbol.size);
    };
    if (symbol.binding == STB_LOCAL) ++firstGlobal;
    body_.put32(symbol.name.empty() ? 0 : names.size());
    if (!symbol.name.empty()) names.putName(symbol.name);
    if (!is64()) putExtent();
    body_.put8(ELF32_ST_INFO(symbol.binding, symbol.type));
    body_.put8(STV_DEFAULT);
    body_.put16(symbol.type == STT_FILE ? SHN_ABS : numberInFile(symbol.section));
    if (is64()) putExtent();
  }
  const SectionIndex table = addSection(".symtab", {.type = SHT_SYMTAB,
                                                    .offset = start,
                                                    .size = body_.size() - start,
                                                    .link = numberInFile(SectionIndex(sectionCount_ + 1)),
                                                    .info = firstGlobal,
                                                    .alignment = body_.wordBytes(),
                                                    .entrySize = entrySize});
  addSection(".strtab", {.type = SHT_STRTAB, .offset = body_.size(), .size = names.size()});
  body_.put(names.view());
  return table;
}

void File::putSegment(Bytes& head, const Segment& segment) const {
  head.put32(segment.type);
  if (is64()) head.put32(segment.flags);
  head.putWord(segment.offset);
  head.putWord(segment.address);
  head.putWord(segment.address);  // the physical address, which Linux ignores
  head.putWord(segment.fileSize);
  head.putWord(segment.memorySize);
  if (!is64()) head.put32(segment.flags);
  head.putWord(segment.alignment);
}

std::string File::finish(std::span<const Segment> segments, uint64_t entry) {
  constexpr std::string_view kNames = ".shstrtab";
  const SectionIndex names = addSection(
      kNames, {.type = SHT_STRTAB, .offset = body_.size(), .size = sectionNames_.size() + kNames.size() + 1});
  body_.put(sectionNames_.view());
  body_.padTo(body_.wordBytes());
  const uint32_t sectionHeadersOffset = body_.size();
  body_.put(sectionHeaders_.view());

  const EntrySizes sizes = entrySizesOf(target_);
  Bytes head(target_);
  head.put(ELFMAG);
  head.put8(is64() ? ELFCLASS64 : ELFCLASS32);
  head.put8(ELFDATA2LSB);
  head.put8(EV_CURRENT);
  head.padTo(EI_NIDENT);
  head.put16(segments.empty() ? ET_REL : ET_EXEC);
  head.put16(is64() ? EM_X86_64 : EM_386);
  head.put32(EV_CURRENT);
  head.putWord(entry);
  head.putWord(segments.empty() ? 0 : sizes.header);
  head.putWord(sectionHeadersOffset);
  head.put32(0);  // flags
  head.put16(sizes.header);
  head.put16(segments.empty() ? 0 : sizes.segment);
  head.put16(segments.size());
  head.put16(sizes.section);
  head.put16(sectionCount_ + 1);
  head.put16(numberInFile(names));
  for (const Segment& segment : segments) putSegment(head, segment);
  body_.overwrite(0, head.view());
  return body_.take();
}

}  // namespace whilec::elf
