// .debug_info is a tree of entries: the source file holds the types and `main`, which holds scopes and
// variables. Each entry names a layout in .debug_abbrev, and then gives only the values of its attributes.
//
// We call the language C, so that a debugger has expressions and a way to print each type.
#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>
#include <map>

#include "elf/dwarf.h"
#include "elf/scopes.h"
#include "x86/call_frames.h"

namespace whilec::elf::dwarf {
namespace {

using ir::VariableKind;

// These numbers are the standard's.
// clang-format off
enum class Tag : uint8_t {
  Array = 0x01, Enumeration = 0x04, Block = 0x0B, Member = 0x0D, Unit = 0x11, Structure = 0x13,
  Subrange = 0x21, BaseType = 0x24, Enumerator = 0x28, Function = 0x2E, Variable = 0x34,
};
enum class Attribute : uint8_t {
  Location = 0x02, Name = 0x03, ByteSize = 0x0B, Lines = 0x10, Start = 0x11, Length = 0x12, Language = 0x13,
  Directory = 0x1B, Constant = 0x1C, Producer = 0x25, Count = 0x37, MemberOffset = 0x38, DeclaredFile = 0x3A,
  DeclaredLine = 0x3B, Encoding = 0x3E, External = 0x3F, FrameBase = 0x40, Type = 0x49, Ranges = 0x55,
};
enum class AttributeForm : uint8_t {
  Address = 0x01, Short = 0x05, Dword = 0x06, String = 0x08, Byte = 0x0B, Entry = 0x13, Offset = 0x17,
  Expression = 0x18, Present = 0x19,
};
enum StackOperation : uint8_t {
  kAddress = 0x03, kLoad = 0x06, kConstant = 0x10, kDuplicate = 0x12, kDrop = 0x13, kPlus = 0x22,
  kBranch = 0x28, kEqual = 0x29, kZero = 0x30, kRegisterPlus = 0x70, kFramePlus = 0x91,
};
enum TypeEncoding : uint8_t { kBoolean = 2, kFloat = 4, kSigned = 5, kSignedCharacter = 6, kUnsigned = 7 };
constexpr uint8_t kLanguageC99 = 0x0C;
// clang-format on

struct BaseType {
  VariableKind kind;
  std::string_view name;
  TypeEncoding encoding;
  uint8_t bytes;  // 0 for a word
};

constexpr std::array<BaseType, 6> kBaseTypes{{
    {VariableKind::Natural, "natural", kUnsigned, 4},
    {VariableKind::Integer, "integer", kSigned, 4},
    {VariableKind::Boolean, "boolean", kBoolean, 1},
    {VariableKind::Character, "char", kSignedCharacter, 1},
    {VariableKind::Real, "real", kFloat, 8},
    {VariableKind::Word, "word", kUnsigned, 0},
}};

// Each tag has one layout, so the tag also serves as the layout's number.
SymbolIndex addLayouts(Module& module) {
  using enum Attribute;
  DebugSection part(module.target);
  const auto layout = [&](Tag tag, bool hasChildren,
                          std::initializer_list<std::pair<Attribute, AttributeForm>> fields) {
    part.putEntry(std::array{tag, tag});
    part.put8(hasChildren ? 1 : 0);
    for (const auto& [attribute, format] : fields) {
      part.putEntry(attribute);
      part.putEntry(format);
    }
    part.skip(2);
  };
  layout(Tag::Unit, true,
         {{Producer, AttributeForm::String},
          {Language, AttributeForm::Byte},
          {Name, AttributeForm::String},
          {Directory, AttributeForm::String},
          {Start, AttributeForm::Address},
          {Length, AttributeForm::Dword},
          {Lines, AttributeForm::Offset}});
  layout(Tag::BaseType, false,
         {{Name, AttributeForm::String}, {Encoding, AttributeForm::Byte}, {ByteSize, AttributeForm::Byte}});
  layout(Tag::Function, true,
         {{Name, AttributeForm::String},
          {External, AttributeForm::Present},
          {DeclaredFile, AttributeForm::Byte},
          {DeclaredLine, AttributeForm::Byte},
          {Type, AttributeForm::Entry},
          {Start, AttributeForm::Address},
          {Length, AttributeForm::Dword},
          {FrameBase, AttributeForm::Expression}});
  layout(Tag::Block, true, {{Ranges, AttributeForm::Offset}});
  layout(
      Tag::Variable, false,
      {{Name, AttributeForm::String}, {Type, AttributeForm::Entry}, {Location, AttributeForm::Expression}});
  layout(Tag::Array, true, {{Type, AttributeForm::Entry}});
  layout(Tag::Subrange, false, {{Type, AttributeForm::Entry}, {Count, AttributeForm::Expression}});
  layout(Tag::Enumeration, true, {{Name, AttributeForm::String}, {ByteSize, AttributeForm::Byte}});
  layout(Tag::Enumerator, false, {{Name, AttributeForm::String}, {Constant, AttributeForm::Short}});
  layout(Tag::Structure, true, {{Name, AttributeForm::String}, {ByteSize, AttributeForm::Byte}});
  layout(Tag::Member, false,
         {{Name, AttributeForm::String}, {Type, AttributeForm::Entry}, {MemberOffset, AttributeForm::Byte}});
  part.put8(0);
  return part.addTo(module, ".debug_abbrev");
}

class Entries {
 public:
  Entries(Module& module, const DebugSubject& program)
      : module_(module),
        program_(program),
        part_(module.target),
        scopes_(findScopes(program.code, program.encoding)) {}

  void add(SymbolIndex lines) {
    const uint32_t unit = part_.beginLength();
    part_.put16(kVersion);
    part_.putOffset(addLayouts(module_));
    part_.put8(part_.wordBytes());

    part_.putEntry(Tag::Unit);
    part_.putName("whilec");
    part_.put8(kLanguageC99);
    part_.putName(program_.source.name());
    part_.putName(program_.directory.empty() ? "." : program_.directory);
    putExtent();
    part_.putOffset(lines);
    putBaseTypes();
    if (hasVariableOf(VariableKind::Time)) putTimeType();
    if (hasVariableOf(VariableKind::Length)) putLengthType();
    putMain();
    endChildren();

    part_.endLength(unit);
    addAddressRanges(part_.addTo(module_, ".debug_info"));
  }

 private:
  // An index from addresses to the unit that describes them.
  void addAddressRanges(SymbolIndex unit) {
    DebugSection part(module_.target);
    const uint32_t set = part.beginLength();
    part.put16(2);  // version
    part.putOffset(unit);
    part.put8(part.wordBytes());
    part.put8(0);  // no segments
    part.padTo(2 * part.wordBytes());
    part.putAddress(program_.start);
    part.putWord(program_.encoding.mainSize);
    part.skip(size_t{2} * part.wordBytes());
    part.endLength(set);
    part.addTo(module_, ".debug_aranges");
  }

  void endChildren() { part_.put8(0); }
  uint32_t& typeOf(VariableKind kind) { return types_[kind]; }
  bool hasVariableOf(VariableKind kind) const {
    return std::ranges::any_of(program_.code.variables,
                               [&](const auto& one) { return one.info.kind == kind; });
  }

  void putExtent() {
    part_.putAddress(program_.start);
    part_.put32(program_.encoding.mainSize);
  }

  // An expression is a program for a stack machine, after its length.
  template <typename Body>
  void putExpression(const Body& body) {
    part_.put8(0);
    const uint32_t start = part_.size();
    body();
    part_.overwrite(start - 1, part_.size() - start, 1);
  }
  void putOperations(std::initializer_list<StackOperation> operations) {
    for (const StackOperation operation : operations) part_.put8(operation);
  }
  void putSlot(int32_t displacement) {
    part_.put8(kFramePlus);
    part_.putSigned(displacement);
  }

  void putBaseTypes() {
    for (const BaseType& type : kBaseTypes) {
      typeOf(type.kind) = part_.size();
      part_.putEntry(Tag::BaseType);
      part_.putName(type.name);
      part_.put8(type.encoding);
      part_.put8(type.bytes == 0 ? part_.wordBytes() : type.bytes);
    }
  }

  // A debugger knows no clocks, but it shows a value of an enumeration by its name.
  void putTimeType() {
    typeOf(VariableKind::Time) = part_.size();
    part_.putEntry(Tag::Enumeration);
    part_.putName("time");
    part_.put8(4);
    for (uint16_t minutes = 0; minutes < 24 * 60; ++minutes) {
      part_.putEntry(Tag::Enumerator);
      part_.putName(fmt::format("{:02}:{:02}", minutes / 60, minutes % 60));
      part_.put16(minutes);
    }
    endChildren();
  }

  void putLengthType() {
    typeOf(VariableKind::Length) = part_.size();
    part_.putEntry(Tag::Structure);
    part_.putName("string");
    part_.put8(4);
    part_.putEntry(Tag::Member);
    part_.putName("length");
    part_.put32(typeOf(VariableKind::Natural));
    part_.put8(0);
    endChildren();
  }

  void putMain() {
    part_.putEntry(Tag::Function);
    part_.putName("main");
    part_.put8(1);  // the first file
    part_.put8(1);  // and its first line
    part_.put32(typeOf(VariableKind::Integer));
    putExtent();
    putExpression([&] {
      part_.put8(kRegisterPlus + dwarfNumberOf(x86::Register::Sp, module_.target));
      part_.putSigned(0);
    });
    putScopes();
    endChildren();
  }

  void putScopes() {
    DebugSection ranges(module_.target);
    const SymbolIndex rangesStart(module_.symbols.size());  // the symbol that they are about to get
    uint32_t open = 0;
    for (const LexicalBlock& scope : scopes_) {
      if (scope.depth > 0) {
        if (scope.ranges.empty()) continue;
        for (; open >= scope.depth; --open) endChildren();
        ++open;
        part_.putEntry(Tag::Block);
        part_.putOffset(rangesStart, ranges.size());
        for (const AddressRange& range : scope.ranges) {
          ranges.putWord(range.start);
          ranges.putWord(range.end);
        }
        ranges.skip(size_t{2} * ranges.wordBytes());
      }
      for (const x86::PlacedVariable* variable : scope.variables) putVariable(*variable);
    }
    for (; open > 0; --open) endChildren();
    if (ranges.size() > 0) ranges.addTo(module_, ".debug_ranges");
  }

  template <typename Count>
  uint32_t putArrayType(VariableKind element, const Count& count) {
    const uint32_t type = part_.size();
    part_.putEntry(Tag::Array);
    part_.put32(typeOf(element));
    part_.putEntry(Tag::Subrange);
    part_.put32(typeOf(VariableKind::Word));
    putExpression(count);
    endChildren();
    return type;
  }

  template <typename Location>
  void putVariable(std::string_view name, uint32_t type, const Location& location) {
    part_.putEntry(Tag::Variable);
    part_.putName(name);
    part_.put32(type);
    putExpression(location);
  }

  void putVariable(const x86::PlacedVariable& variable) {
    const ir::VariableInfo& info = variable.info;
    if (info.kind == VariableKind::String) return putString(info.name, variable.displacement);
    if (info.kind == VariableKind::Array) return putArray(info, variable.datum);
    if (info.kind == VariableKind::Buffer) return;
    putVariable(info.name, typeOf(info.kind), [&] { putSlot(variable.displacement); });
  }

  void putArray(const ir::VariableInfo& array, x86::Datum datum) {
    const uint32_t type = putArrayType(VariableKind::Natural, [&] {
      part_.put8(kConstant);
      part_.putUnsigned(array.length);
    });
    putVariable(array.name, type, [&] {
      part_.put8(kAddress);
      part_.putAddress(program_.zeroed, program_.encoding.dataOffsets[datum]);
    });
  }

  // A string is an array of characters, whose place and length are read from the frame. gdb shows an empty
  // array as an address, so for an empty string we give it one zero byte: the first byte of the length.
  void putString(std::string_view name, int32_t addressSlot) {
    const int32_t lengthSlot = addressSlot + x86::wordBytes(module_.target);
    const uint32_t type = putArrayType(VariableKind::Character, [&] {
      putSlot(lengthSlot);
      putOperations({kLoad, kDuplicate, kZero, kEqual, kPlus});
    });
    putVariable(name, type, [&] {
      putSlot(lengthSlot);
      putOperations({kDuplicate, kLoad, kZero, kEqual, kBranch});
      part_.put16(0);
      const uint32_t skipped = part_.size();
      part_.put8(kDrop);
      putSlot(addressSlot);
      part_.put8(kLoad);
      part_.overwrite(skipped - 2, part_.size() - skipped, 2);
    });
  }

  Module& module_;
  const DebugSubject& program_;
  DebugSection part_;
  std::vector<LexicalBlock> scopes_;
  std::map<VariableKind, uint32_t> types_;  // where each one's entry is
};

}  // namespace

void addEntries(Module& module, const DebugSubject& program, SymbolIndex lines) {
  Entries(module, program).add(lines);
}

}  // namespace whilec::elf::dwarf
