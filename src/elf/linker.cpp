// Linking has three steps: place each section, give each symbol its address, and fill in the relocations.
//
// Sections of one kind are joined, and kinds that need the same rights share a segment. The file is an image
// of memory: each segment starts on a page of its own, and an address is the base plus an offset in the file.
#include "elf/linker.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "elf/file.h"

namespace whilec::elf {
namespace {

constexpr uint32_t kPage = 4096;

struct OutputSection {
  std::string_view name;
  uint32_t type;
  uint32_t flags;
  uint32_t rights;
};

// In the order of their addresses. The first segment also maps the headers.
constexpr std::array<OutputSection, 5> kOutputs{{
    {".rodata", SHT_PROGBITS, SHF_ALLOC, PF_R},
    {".eh_frame", SHT_PROGBITS, SHF_ALLOC, PF_R},
    {".text", SHT_PROGBITS, SHF_ALLOC | SHF_EXECINSTR, PF_R | PF_X},
    {".data", SHT_PROGBITS, SHF_ALLOC | SHF_WRITE, PF_R | PF_W},
    {".bss", SHT_NOBITS, SHF_ALLOC | SHF_WRITE, PF_R | PF_W},
}};
constexpr size_t kMostSegments = 4;  // one for each set of rights, and one that describes the stack

std::string_view outputOf(const Section& section) {
  if ((section.flags & SHF_ALLOC) == 0 || section.name == ".eh_frame") return section.name;
  if ((section.flags & SHF_EXECINSTR) != 0) return ".text";
  if (section.type == SHT_NOBITS) return ".bss";
  return (section.flags & SHF_WRITE) != 0 ? ".data" : ".rodata";
}

constexpr uint64_t roundUp(uint64_t value, uint64_t step) { return (value + step - 1) / step * step; }

struct Placement {
  SectionIndex output{};
  uint64_t address = 0;
  uint32_t offset = 0;  // in the file
};

struct InputModule {
  const Module* module = nullptr;
  Table<SectionIndex, Placement> placements;
};

class Linker {
 public:
  Linker(std::span<const Module> modules, size_t sizeHint)
      : base_(modules[0].target == x86::Target::X86_64 ? 0x400000 : 0x8048000),
        file_(modules[0].target, kMostSegments, sizeHint) {
    for (const Module& module : modules) {
      if (module.target != modules[0].target) throw std::logic_error("cannot link objects of two targets");
      inputs_.push_back({&module, Table<SectionIndex, Placement>(module.sections.size())});
    }
  }

  std::string run() {
    segments_.push_back({PT_LOAD, PF_R, 0, base_, file_.body().size(), file_.body().size(), kPage});
    for (const OutputSection& output : kOutputs) placeLoaded(output);
    segments_.push_back({.type = PT_GNU_STACK, .flags = PF_R | PF_W, .alignment = 16});
    for (InputModule& input : inputs_) placeDebugSections(input);

    collectSymbols();
    for (const InputModule& input : inputs_) relocate(input);
    const uint64_t entry = addressOfGlobal("_start");
    locals_.insert(locals_.end(), globals_.begin(), globals_.end());
    file_.addSymbols(locals_);
    return file_.finish(segments_, entry);
  }

 private:
  void placeLoaded(const OutputSection& output) {
    std::vector<std::pair<const Section*, Placement*>> members;
    uint32_t alignment = 1;
    for (InputModule& input : inputs_) {
      for (const SectionIndex index : input.module->sections.keys()) {
        const Section& section = input.module->sections[index];
        if (outputOf(section) != output.name) continue;
        members.emplace_back(&section, &input.placements[index]);
        alignment = std::max(alignment, section.alignment);
      }
    }
    if (members.empty()) return;

    Bytes& body = file_.body();
    if (segments_.back().flags != output.rights) {
      body.padTo(kPage);
      segments_.push_back({PT_LOAD, output.rights, body.size(), base_ + body.size(), 0, 0, kPage});
    }
    body.padTo(alignment);
    const uint32_t start = body.size();
    uint64_t end = start;
    for (const auto& [section, placement] : members) {
      end = roundUp(end, section->alignment);
      *placement = {.address = base_ + end, .offset = static_cast<uint32_t>(end)};
      end += section->size;
      if (output.type == SHT_NOBITS) continue;
      body.padTo(section->alignment);
      body.put(section->bytes);
    }
    const SectionIndex index = file_.addSection(output.name, {.type = output.type,
                                                              .flags = output.flags,
                                                              .address = base_ + start,
                                                              .offset = start,
                                                              .size = end - start,
                                                              .alignment = alignment});
    for (const auto& member : members) member.second->output = index;
    Segment& segment = segments_.back();
    segment.fileSize = body.size() - segment.offset;
    segment.memorySize = end - segment.offset;
  }

  // They are not loaded, so each has the address 0. Only one module has them.
  void placeDebugSections(InputModule& input) {
    for (const SectionIndex index : input.module->sections.keys()) {
      const Section& section = input.module->sections[index];
      if ((section.flags & SHF_ALLOC) != 0 || section.size == 0) continue;
      Bytes& body = file_.body();
      body.padTo(section.alignment);
      const SectionHeader header{
          .type = section.type, .offset = body.size(), .size = section.size, .alignment = section.alignment};
      input.placements[index] = {file_.addSection(section.name, header), 0, body.size()};
      body.put(section.bytes);
    }
  }

  void collectSymbols() {
    for (const InputModule& input : inputs_) {
      for (LinkSymbol symbol : input.module->symbols) {
        if (symbol.type == STT_SECTION || symbol.name.starts_with(".L")) continue;
        if (symbol.section) {
          const Placement& placement = input.placements[symbol.section];
          symbol.section = placement.output;
          symbol.value += placement.address;
        } else if (symbol.type != STT_FILE) {
          continue;
        }
        if (symbol.binding == STB_GNU_UNIQUE) symbol.binding = STB_GLOBAL;
        (symbol.binding == STB_LOCAL ? locals_ : globals_).push_back(symbol);
      }
    }
    std::sort(globals_.begin(), globals_.end(),
              [](const LinkSymbol& left, const LinkSymbol& right) { return left.name < right.name; });
    const auto twice = std::adjacent_find(
        globals_.begin(), globals_.end(),
        [](const LinkSymbol& left, const LinkSymbol& right) { return left.name == right.name; });
    if (twice != globals_.end()) throw std::logic_error(fmt::format("'{}' is defined twice", twice->name));
  }

  uint64_t addressOfGlobal(std::string_view name) const {
    const auto found = std::partition_point(globals_.begin(), globals_.end(),
                                            [&](const LinkSymbol& symbol) { return symbol.name < name; });
    if (found == globals_.end() || found->name != name) {
      throw std::logic_error(fmt::format("nothing defines '{}'", name));
    }
    return found->value;
  }

  void relocate(const InputModule& input) {
    using Kind = Relocation::Kind;
    const Module& module = *input.module;
    Table<SymbolIndex, uint64_t> addresses(module.symbols.size());  // each is looked up when first needed
    for (const SectionIndex index : module.sections.keys()) {
      const Placement& placement = input.placements[index];
      for (const auto& [kind, position, target, addend] : module.sections[index].relocations) {
        if (addresses[target] == 0) {
          const LinkSymbol& symbol = module.symbols[target];
          addresses[target] = symbol.section ? input.placements[symbol.section].address + symbol.value
                                             : addressOfGlobal(symbol.name);
        }
        int64_t value = static_cast<int64_t>(addresses[target]) + addend;
        if (kind == Kind::OffsetTable) throw std::logic_error("cannot link position-independent code");
        if (kind != Kind::Absolute32 && kind != Kind::Absolute64)
          value -= static_cast<int64_t>(placement.address + position);
        if (kind != Kind::Absolute64 && value != static_cast<int32_t>(value)) {
          throw std::logic_error("the program does not fit 2 GiB");
        }
        file_.body().overwrite(placement.offset + position, static_cast<uint64_t>(value),
                               kind == Kind::Absolute64 ? 8 : 4);
      }
    }
  }

  uint64_t base_;
  File file_;
  std::vector<InputModule> inputs_;
  std::vector<Segment> segments_;
  std::vector<LinkSymbol> locals_;
  std::vector<LinkSymbol> globals_;  // by name
};

}  // namespace

std::string link(std::span<const Module> modules) {
  size_t sizeHint = 0;
  for (const Module& module : modules) sizeHint += module.sizeHint();
  return Linker(modules, sizeHint).run();
}

}  // namespace whilec::elf
