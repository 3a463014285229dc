// The NASM file around the instructions: its heading, the comments that quote the source, and the data.
#include "x86/nasm.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "support/unicode.h"
#include "x86/call_frames.h"
#include "x86/line_cursor.h"

namespace whilec::x86 {
namespace {

constexpr std::string_view kIndent = "        ";
constexpr size_t kNoteColumn = 36;
constexpr size_t kLongestQuote = 100;
constexpr size_t kDataWidth = 72;

// A user's text, made safe to end a comment with: nasm joins a line that ends in a backslash to the next.
void appendQuote(std::string& text, std::string_view quote) {
  const size_t cut = skipCharacters(quote, 0, kLongestQuote);
  std::string shown(quote.substr(0, cut));
  for (char& character : shown) {
    if (character == '\t') character = ' ';
  }
  text += printable(shown);
  if (cut < quote.size()) text += " ...";
  if (text.back() == '\\') text += "x5C";
}

void appendSourceLine(std::string& text, const LineCursor& cursor) {
  // Only the start is looked at, since code may come back to a huge line many times.
  std::string_view line = cursor.text().substr(0, 8 * kLongestQuote);
  line = line.substr(0, line.find_last_not_of(" \t\n") + 1);
  line.remove_prefix(std::min(line.size(), line.find_first_not_of(" \t")));
  text += fmt::format("\n; {}: ", cursor.line());
  appendQuote(text, line);
  text += '\n';
}

// Readable runs go in quotes, and other bytes in numbers.
void appendText(std::string& text, std::string_view bytes) {
  const auto quotable = [&](size_t offset) {
    const Character character = characterAt(bytes, offset);
    return character.valid && !character.isControl() && character.code != '"';
  };
  for (size_t offset = 0; offset < bytes.size();) {
    text += kIndent;
    text += "db      ";
    const size_t limit = text.size() + kDataWidth;
    for (bool first = true; offset < bytes.size() && text.size() < limit; first = false) {
      if (!first) text += ", ";
      if (!quotable(offset)) {
        text += std::to_string(static_cast<uint8_t>(bytes[offset++]));
        continue;
      }
      const size_t start = offset;
      while (offset < bytes.size() && quotable(offset) &&
             (offset == start || text.size() + offset - start < limit)) {
        offset += characterAt(bytes, offset).length;
      }
      text += fmt::format("\"{}\"", bytes.substr(start, offset - start));
    }
    text += '\n';
  }
}

template <typename Item>
Item itemAt(std::string_view bytes, size_t offset) {
  Item item{};
  std::memcpy(&item, bytes.data() + offset, sizeof item);
  return item;
}

// The bits are given exactly, so that nothing hangs on how nasm rounds.
void appendReals(std::string& text, std::string_view bytes) {
  for (size_t offset = 0; offset < bytes.size(); offset += sizeof(double)) {
    text += fmt::format("{}{:<{}}; {}\n", kIndent,
                        fmt::format("dq      0x{:016X}", itemAt<uint64_t>(bytes, offset)), kNoteColumn,
                        itemAt<double>(bytes, offset));
  }
}

void appendDwords(std::string& text, std::string_view bytes) {
  constexpr size_t kRowBytes = 32;
  for (size_t offset = 0; offset < bytes.size(); offset += sizeof(int32_t)) {
    const auto value = itemAt<int32_t>(bytes, offset);
    text += offset % kRowBytes == 0 ? fmt::format("{}dd      ", kIndent) : ", ";
    text += std::abs(int64_t{value}) <= 0xFFFF ? std::to_string(value)
                                               : fmt::format("0x{:08X}", static_cast<uint32_t>(value));
    const size_t next = offset + sizeof(int32_t);
    if (next % kRowBytes == 0 || next == bytes.size()) text += '\n';
  }
}

void appendArea(std::string& text, const Code& code, const Encoding& encoding, const DataArea& area,
                std::string_view section) {
  using Kind = DatumInfo::Kind;
  if (area.members.empty()) return;
  text += fmt::format("\nsection {} align={}\n", section, area.alignment);
  uint32_t end = 0;
  for (const Datum datum : area.members) {
    const DatumInfo& info = code.data[datum];
    if (encoding.dataOffsets[datum] != end) {
      text += info.kind == Kind::Zeroed ? fmt::format("{}alignb  {}\n", kIndent, info.alignment)
                                        : fmt::format("{}align   {}, db 0\n", kIndent, info.alignment);
    }
    end = encoding.dataOffsets[datum] + sizeOf(info);
    text += nameOf(code, datum) + ":\n";
    if (!info.array.empty()) {
      text += fmt::format("{}resd    {}\n", kIndent, info.zeroedSize / ir::kElementBytes);
    } else if (info.kind == Kind::Zeroed) {
      text += fmt::format("{}resb    {}\n", kIndent, info.zeroedSize);
    } else if (info.kind == Kind::Real && info.bytes.size() % sizeof(double) == 0) {
      appendReals(text, info.bytes);
    } else if (info.kind != Kind::Text && info.bytes.size() % sizeof(int32_t) == 0) {
      appendDwords(text, info.bytes);
    } else {
      appendText(text, info.bytes);
    }
  }
}

void appendBytes(std::string& text, std::string_view bytes) {
  constexpr size_t kRowBytes = 16;
  for (size_t offset = 0; offset < bytes.size(); ++offset) {
    text += offset % kRowBytes == 0 ? fmt::format("{}db      ", kIndent) : ", ";
    text += std::to_string(static_cast<uint8_t>(bytes[offset]));
    if ((offset + 1) % kRowBytes == 0 || offset + 1 == bytes.size()) text += '\n';
  }
}

void appendCallFrames(std::string& text, const Code& code, const Encoding& encoding) {
  const CallFrames frames = describeCallFrames(code, encoding);
  const std::string_view bytes = frames.bytes;
  text +=
      "\n; Tells a debugger how to find the caller of main. If you change the code, delete this section.\n";
  text += fmt::format("section .eh_frame alloc noexec nowrite progbits align={}\n", wordBytes(code.target));
  appendBytes(text, bytes.substr(0, frames.reference));
  text += fmt::format("{}dd      main - $\n", kIndent);
  appendBytes(text, bytes.substr(frames.reference + 4));
}

void appendSlotNames(std::string& text, const Code& code) {
  if (code.slotNames.empty()) return;
  const std::string stack = nameOf(Register::Sp, code.target == Target::X86_64 ? Size::Qword : Size::Dword);
  text += "; The variables lie on the stack, and start as 0.\n";
  for (const auto& [displacement, variable] : code.slotNames)
    text += fmt::format("%define {}{} {}+{}\n", kSlotPrefix, variable, stack, displacement);
  text += '\n';
}

// Code that no statement asks for is explained.
void appendExplanation(std::string& text, const Code& code, size_t number) {
  const MachineInstruction& instruction = code.instructions[number];
  if (instruction.mnemonic == Mnemonic::Call && instruction.operands[0] == label(code.origin)) {
    text +=
        "; The program may be loaded anywhere, so it finds its data by their distance from .origin.\n"
        "; A call pushes the address of that label.\n";
  }
  if (!code.startsReporter(number)) return;
  text +=
      "\n; The program ends here. After a run-time error, this function uses the C library to flush the "
      "output,\n"
      "; print the message, raise a signal that only a debugger heeds, and exit with status 3.\n";
  text += fmt::format("extern {}\n", fmt::join(kLibrarySymbols, ", "));
  if (code.target == Target::I386) {
    text += fmt::format("{:<{}}; calls into that library need its address in ebx\n",
                        fmt::format("extern {}", kOffsetTableSymbol), kIndent.size() + kNoteColumn);
  }
}

// The start of a text whose address the instruction takes, if there is one.
std::string_view textNamedBy(const Code& code, const MachineInstruction& instruction) {
  const Operand& source = instruction.operands[1];
  if (source.kind != Operand::Kind::Datum) return "";
  const DatumInfo& datum = code.data[Datum(static_cast<uint32_t>(source.value))];
  const std::string_view start = std::string_view(datum.bytes).substr(0, 8 * kLongestQuote);
  return datum.kind == DatumInfo::Kind::Text ? start.substr(0, start.find_first_of("\n\0", 0, 2)) : "";
}

void indent(std::string& text, const Encoding& /*encoding*/, size_t /*instruction*/) { text += kIndent; }

}  // namespace

void appendFunction(std::string& text, const Code& code, const Encoding& encoding, const Source& source,
                    Margin margin) {
  const std::vector<MachineInstruction>& instructions = code.instructions;
  LineCursor cursor(source);
  auto note = code.notes.begin();
  bool returned = false;
  appendSlotNames(text, code);
  text += "main:\n";
  for (size_t number = 0; number < instructions.size(); ++number) {
    const bool isLabel = instructions[number].mnemonic == Mnemonic::Label;
    // A label stands under the comment of the code that it leads to.
    const size_t quoted = isLabel && number + 1 < instructions.size() ? number + 1 : number;
    if (quoted == code.epilogueStart && !std::exchange(returned, true)) {
      text += "\n; Restore the caller's stack and registers, and return.\n";
      cursor.forget();
    }
    if (cursor.entersLine(instructions[quoted].offset)) appendSourceLine(text, cursor);
    appendExplanation(text, code, number);

    if (!isLabel) margin(text, encoding, number);
    const size_t start = text.size();
    appendInstruction(text, code, encoding, number);
    const size_t end = text.size();
    const auto beginRemark = [&] {
      const bool first = text.size() == end;
      if (first) text.resize(std::max(end + 1, start + kNoteColumn), ' ');
      text += first ? "; " : ", ";
    };
    for (; note != code.notes.end() && note->instruction <= number; ++note) {
      beginRemark();
      appendNote(text, code.target, *note);
    }
    if (const std::string_view named = textNamedBy(code, instructions[number]); !named.empty()) {
      beginRemark();
      appendQuote(text += '"', named);
      text += '"';
    }
    text += '\n';
  }
}

void appendData(std::string& text, const Code& code, const Encoding& encoding) {
  appendArea(text, code, encoding, encoding.constants, ".rodata");
  appendArea(text, code, encoding, encoding.zeroed, ".bss");
}

std::string printNasm(const Code& code, const Encoding& encoding, const Source& source) {
  const int bits = 8 * wordBytes(code.target);
  std::string text = "; ";
  text.reserve(code.instructions.size() * 48);
  appendQuote(text, source.name());
  text += fmt::format("\n; Compiled by whilec. Assemble it with: nasm -felf{0}\n\nbits {0}\n", bits);
  const auto aligns = [](const MachineInstruction& instruction) {
    return instruction.mnemonic == Mnemonic::Align;
  };
  if (std::any_of(code.instructions.begin(), code.instructions.end(), aligns)) {
    text += fmt::format("{:<{}}; `align` pads with a few long no-ops\nalignmode p6, nojmp\n",
                        "%use smartalign", kIndent.size() + kNoteColumn);
  }
  text += "\nglobal main\n";
  for (const ir::Routine name : encoding.imports) text += fmt::format("extern {}\n", describe(name).symbol);

  text += fmt::format("\nsection .text align={}\n", encoding.alignment);
  appendFunction(text, code, encoding, source, indent);
  appendData(text, code, encoding);
  if (!encoding.constants.members.empty()) {
    text += fmt::format(
        "\n; Tells whilec's runtime that each reader is passed a message for bad input. An io.c ignores it.\n"
        "section .rodata\nglobal {0}\n{0}:\n",
        ir::kPassesPlaces);
  }
  appendCallFrames(text, code, encoding);
  text += "\n; Tells the linker that the stack need not be executable.\n";
  text += "section .note.GNU-stack noalloc noexec nowrite progbits\n";
  return text;
}

}  // namespace whilec::x86
