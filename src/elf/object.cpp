// x86-64 keeps a relocation's addend in its entry. i386 keeps it in the bytes that will be replaced.
#include "elf/object.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "elf/file.h"

namespace whilec::elf {
namespace {

using Kind = Relocation::Kind;
using x86::Target;

struct RelocationType {
  Target target;
  Kind kind;
  uint32_t number;
};

// We write the first of each kind. A call through i386's table needs ebx, so those to routines go direct.
constexpr std::array<RelocationType, 11> kRelocationTypes{{
    {Target::X86_64, Kind::Call, R_X86_64_PLT32},
    {Target::X86_64, Kind::LibraryCall, R_X86_64_PLT32},
    {Target::X86_64, Kind::Relative, R_X86_64_PC32},
    {Target::X86_64, Kind::Absolute32, R_X86_64_32},
    {Target::X86_64, Kind::Absolute32, R_X86_64_32S},
    {Target::X86_64, Kind::Absolute64, R_X86_64_64},
    {Target::I386, Kind::Call, R_386_PC32},
    {Target::I386, Kind::Relative, R_386_PC32},
    {Target::I386, Kind::LibraryCall, R_386_PLT32},
    {Target::I386, Kind::OffsetTable, R_386_GOTPC},
    {Target::I386, Kind::Absolute32, R_386_32},
}};

uint32_t typeOf(Target target, Kind kind) {
  for (const RelocationType& type : kRelocationTypes) {
    if (type.target == target && type.kind == kind) return type.number;
  }
  throw std::logic_error("the target has no such relocation");
}

Kind kindOf(Target target, uint64_t number) {
  for (const RelocationType& type : kRelocationTypes) {
    if (type.target == target && type.number == number) return type.kind;
  }
  throw std::logic_error(fmt::format("cannot link an object with a relocation of type {}", number));
}

void addRelocations(File& file, const Module& module, SectionIndex section, SectionIndex symbols) {
  const bool is64 = module.target == Target::X86_64;
  Bytes& body = file.body();
  body.padTo(body.wordBytes());
  const uint32_t start = body.size();
  for (const auto& [kind, position, symbol, addend] : module.sections[section].relocations) {
    const uint32_t type = typeOf(module.target, kind);
    if (is64) {
      body.putEntry(Elf64_Rela{position, ELF64_R_INFO(numberInFile(symbol), type), addend});
    } else {
      body.putEntry(Elf32_Rel{position, ELF32_R_INFO(numberInFile(symbol), type)});
    }
  }
  file.addSection(std::string(is64 ? ".rela" : ".rel").append(module.sections[section].name),
                  {.type = is64 ? uint32_t{SHT_RELA} : uint32_t{SHT_REL},
                   .flags = SHF_INFO_LINK,
                   .offset = start,
                   .size = body.size() - start,
                   .link = numberInFile(symbols),
                   .info = numberInFile(section),
                   .alignment = body.wordBytes(),
                   .entrySize = is64 ? uint32_t{sizeof(Elf64_Rela)} : uint32_t{sizeof(Elf32_Rel)}});
}

std::string_view slice(std::string_view bytes, uint64_t offset, uint64_t size) {
  if (offset > bytes.size() || size > bytes.size() - offset)
    throw std::logic_error("the object is cut short");
  return bytes.substr(offset, size);
}

template <typename Entry>
Entry entryAt(std::string_view bytes, uint64_t offset) {
  Entry entry;
  std::memcpy(&entry, slice(bytes, offset, sizeof entry).data(), sizeof entry);
  return entry;
}

std::string_view nameAt(std::string_view names, size_t offset) {
  const std::string_view rest = names.substr(offset);
  return rest.substr(0, rest.find('\0'));
}

template <typename Header, typename SectionEntry, typename SymbolEntry>
class Reader {
 public:
  Reader(std::string_view object, Target target) : object_(object), header_(entryAt<Header>(object, 0)) {
    module_.target = target;
  }

  Module read() {
    readSections();
    for (size_t number = 0; number < header_.e_shnum; ++number) {
      const SectionEntry entry = sectionAt(number);
      if (entry.sh_type == SHT_SYMTAB) readSymbols(entry);
      if (entry.sh_type == SHT_REL || entry.sh_type == SHT_RELA) readRelocations(entry);
    }
    return std::move(module_);
  }

 private:
  SectionEntry sectionAt(size_t number) const {
    return entryAt<SectionEntry>(object_, header_.e_shoff + number * sizeof(SectionEntry));
  }
  std::string_view bytesOf(const SectionEntry& entry) const {
    return entry.sh_type == SHT_NOBITS ? std::string_view() : slice(object_, entry.sh_offset, entry.sh_size);
  }

  void readSections() {
    const std::string_view names = bytesOf(sectionAt(header_.e_shstrndx));
    loaded_.resize(header_.e_shnum);
    for (size_t number = 0; number < loaded_.size(); ++number) {
      const SectionEntry entry = sectionAt(number);
      if ((entry.sh_flags & SHF_ALLOC) == 0 || entry.sh_type == SHT_NOTE) continue;
      if ((entry.sh_flags & SHF_TLS) != 0 || entry.sh_type == SHT_INIT_ARRAY) {
        throw std::logic_error("cannot link an object that has thread-local data or constructors");
      }
      loaded_[number] =
          module_.sections.add({.name = nameAt(names, entry.sh_name),
                                .type = entry.sh_type,
                                .flags = static_cast<uint32_t>(entry.sh_flags),
                                .alignment = std::max(1U, static_cast<uint32_t>(entry.sh_addralign)),
                                .size = static_cast<uint32_t>(entry.sh_size),
                                .bytes = bytesOf(entry)});
    }
  }

  void readSymbols(const SectionEntry& table) {
    const std::string_view names = bytesOf(sectionAt(table.sh_link));
    for (size_t offset = sizeof(SymbolEntry); offset < table.sh_size; offset += sizeof(SymbolEntry)) {
      const auto entry = entryAt<SymbolEntry>(bytesOf(table), offset);
      module_.symbols.add(
          {.name = nameAt(names, entry.st_name),
           .binding = static_cast<uint8_t>(ELF32_ST_BIND(entry.st_info)),
           .type = static_cast<uint8_t>(ELF32_ST_TYPE(entry.st_info)),
           .section = entry.st_shndx < loaded_.size() ? loaded_[entry.st_shndx] : SectionIndex(),
           .value = entry.st_value,
           .size = entry.st_size});
    }
  }

  void readRelocations(const SectionEntry& table) {
    if (!loaded_.at(table.sh_info)) return;
    Section& section = module_.sections[loaded_[table.sh_info]];
    const auto add = [&](uint64_t type, uint64_t position, uint64_t symbol, int64_t addend) {
      if (type == R_X86_64_NONE) return;
      section.relocations.push_back({kindOf(module_.target, type), static_cast<uint32_t>(position),
                                     SymbolIndex(static_cast<uint32_t>(symbol - 1)), addend});
    };
    const bool hasAddends = table.sh_type == SHT_RELA;
    const size_t entrySize = hasAddends ? sizeof(Elf64_Rela) : sizeof(Elf32_Rel);
    section.relocations.reserve(table.sh_size / entrySize);
    for (size_t offset = 0; offset < table.sh_size; offset += entrySize) {
      if (hasAddends) {
        const auto entry = entryAt<Elf64_Rela>(bytesOf(table), offset);
        add(ELF64_R_TYPE(entry.r_info), entry.r_offset, ELF64_R_SYM(entry.r_info), entry.r_addend);
      } else {
        const auto entry = entryAt<Elf32_Rel>(bytesOf(table), offset);
        add(ELF32_R_TYPE(entry.r_info), entry.r_offset, ELF32_R_SYM(entry.r_info),
            entryAt<int32_t>(section.bytes, entry.r_offset));
      }
    }
  }

  std::string_view object_;
  Header header_;
  std::vector<SectionIndex> loaded_;  // by number in the file
  Module module_;
};

}  // namespace

std::string writeModule(const Module& module) {
  File file(module.target, 0, module.sizeHint());
  Bytes& body = file.body();
  for (const Section& section : module.sections) {
    body.padTo(section.alignment);
    const uint32_t start = body.size();
    file.addSection(section.name, {.type = section.type,
                                   .flags = section.flags,
                                   .offset = start,
                                   .size = section.size,
                                   .alignment = section.alignment});
    body.put(section.bytes);
    if (module.target == Target::X86_64) continue;
    for (const Relocation& relocation : section.relocations) {
      body.overwrite(start + relocation.position, static_cast<uint64_t>(relocation.addend), 4);
    }
  }
  const SectionIndex symbols = file.addSymbols({module.symbols.begin(), module.symbols.end()});
  for (const SectionIndex section : module.sections.keys()) {
    if (!module.sections[section].relocations.empty()) addRelocations(file, module, section, symbols);
  }
  return file.finish();
}

Module readModule(std::string_view object) {
  if (entryAt<char>(object, EI_CLASS) == ELFCLASS64) {
    return Reader<Elf64_Ehdr, Elf64_Shdr, Elf64_Sym>(object, Target::X86_64).read();
  }
  return Reader<Elf32_Ehdr, Elf32_Shdr, Elf32_Sym>(object, Target::I386).read();
}

}  // namespace whilec::elf
