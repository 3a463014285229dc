// Describes the compiled program as a module: its code, its data, and the names of both.
#include "elf/writer.h"

#include <array>

#include "elf/dwarf.h"
#include "elf/linker.h"
#include "elf/object.h"
#include "x86/call_frames.h"
#include "x86/nasm.h"

namespace whilec::elf {
namespace {

using x86::Code;
using x86::Encoding;

std::string bytesOfConstants(const Code& code, const Encoding& encoding) {
  std::string bytes;
  bytes.reserve(encoding.constants.size);
  for (const x86::Datum datum : encoding.constants.members) {
    bytes.resize(encoding.dataOffsets[datum]);
    bytes += code.data[datum].bytes;
  }
  return bytes;
}

// Gives the section's own symbol, or none if the area is empty.
SymbolIndex addData(Module& module, const Code& code, const Encoding& encoding, const x86::DataArea& area,
                    Section section) {
  if (area.members.empty()) return {};
  section.alignment = area.alignment;
  section.size = area.size;
  const SymbolIndex start = module.addSection(std::move(section));
  for (const x86::Datum datum : area.members) {
    module.symbols.add({module.keep(nameOf(code, datum)), STB_LOCAL, STT_OBJECT,
                        module.symbols[start].section, encoding.dataOffsets[datum],
                        sizeOf(code.data[datum])});
  }
  return start;
}

void addCallFrames(Module& module, const Code& code, const Encoding& encoding, SymbolIndex start) {
  x86::CallFrames frames = describeCallFrames(code, encoding);
  const std::string_view bytes = module.keep(std::move(frames.bytes));
  module.addSection({".eh_frame",
                     SHT_PROGBITS,
                     SHF_ALLOC,
                     static_cast<uint32_t>(wordBytes(code.target)),
                     static_cast<uint32_t>(bytes.size()),
                     bytes,
                     {{Relocation::Kind::Relative, frames.reference, start}}});
}

Module moduleOf(const Code& code, const Encoding& encoding, const Source& source, const Options& options) {
  Module module{code.target};
  module.symbols.add({source.name(), STB_LOCAL, STT_FILE});
  const auto codeSize = static_cast<uint32_t>(encoding.bytes.size());
  const SymbolIndex textStart = module.addSection(
      {".text", SHT_PROGBITS, SHF_ALLOC | SHF_EXECINSTR, encoding.alignment, codeSize, encoding.bytes});
  const SectionIndex text = module.symbols[textStart].section;
  const SymbolIndex constants = addData(module, code, encoding, encoding.constants,
                                        {.name = ".rodata",
                                         .type = SHT_PROGBITS,
                                         .flags = SHF_ALLOC,
                                         .bytes = module.keep(bytesOfConstants(code, encoding))});
  const SymbolIndex zeroed =
      addData(module, code, encoding, encoding.zeroed, {".bss", SHT_NOBITS, SHF_ALLOC | SHF_WRITE});
  addCallFrames(module, code, encoding, textStart);
  // Without this empty section, a linker makes the stack executable.
  module.sections.add({".note.GNU-stack", SHT_PROGBITS});
  if (options.debug) dwarf::describe(module, {code, encoding, source, options.directory, textStart, zeroed});

  if (code.reporter) {
    module.symbols.add({code.labels[code.reporter], STB_LOCAL, STT_FUNC, text, encoding.mainSize,
                        codeSize - encoding.mainSize});
  }
  module.symbols.add({"main", STB_GLOBAL, STT_FUNC, text, 0, encoding.mainSize});
  if (constants) {
    module.symbols.add({ir::kPassesPlaces, STB_GLOBAL, STT_NOTYPE, module.symbols[constants].section,
                        encoding.constants.size});
  }
  const auto import = [&](std::string_view name) {
    return module.symbols.add({name, STB_GLOBAL, STT_NOTYPE});
  };
  std::array<SymbolIndex, UINT8_MAX + 1> routines{};
  for (const ir::Routine routine : encoding.imports)
    routines[static_cast<size_t>(routine)] = import(describe(routine).symbol);

  using Kind = Relocation::Kind;
  std::vector<Relocation>& relocations = module.sections[text].relocations;
  relocations.reserve(encoding.references.size());
  for (const auto& [kind, target, position, addend] : encoding.references) {
    switch (kind) {
      case x86::Reference::Kind::Routine:
        relocations.push_back({Kind::Call, position, routines[target], addend});
        break;
      // The code refers to each of these once.
      case x86::Reference::Kind::Library:
        relocations.push_back({Kind::LibraryCall, position, import(x86::kLibrarySymbols[target]), addend});
        break;
      case x86::Reference::Kind::OffsetTable:
        relocations.push_back({Kind::OffsetTable, position, import(x86::kOffsetTableSymbol), addend});
        break;
      case x86::Reference::Kind::Data: {
        const x86::Datum datum(target);
        const SymbolIndex area = code.data[datum].kind == x86::DatumInfo::Kind::Zeroed ? zeroed : constants;
        relocations.push_back(
            {Kind::Relative, position, area, int64_t{encoding.dataOffsets[datum]} + addend});
      }
    }
  }
  return module;
}

}  // namespace

std::string writeObject(const Code& code, const Encoding& encoding, const Source& source,
                        const Options& options) {
  return writeModule(moduleOf(code, encoding, source, options));
}

std::string writeExecutable(const Code& code, const Encoding& encoding, const Source& source,
                            std::string_view runtime, const Options& options) {
  const std::array modules{readModule(runtime), moduleOf(code, encoding, source, options)};
  return link(modules);
}

}  // namespace whilec::elf
