// Machine code as NASM text, written for a student to read. It assembles to the encoder's bytes.
#pragma once

#include <string>
#include <string_view>

#include "support/source.h"
#include "x86/code.h"
#include "x86/encoder.h"

namespace whilec::x86 {

// A whole file for `nasm -felf64` or `nasm -felf32`.
std::string printNasm(const Code& code, const Encoding& encoding, const Source& source);

// The function `main`, under comments that quote the source. A listing starts each line with `margin`.
using Margin = void (*)(std::string& text, const Encoding& encoding, size_t instruction);
void appendFunction(std::string& text, const Code& code, const Encoding& encoding, const Source& source,
                    Margin margin);

// The sections that hold data, if there are any.
void appendData(std::string& text, const Code& code, const Encoding& encoding);

// Appends one instruction, such as "add     eax, 1" or ".while_body.3:", with no indent or line end.
void appendInstruction(std::string& text, const Code& code, const Encoding& encoding, size_t instruction);

// Appends what a note says, such as "ebx = total".
void appendNote(std::string& text, Target target, const PlaceNote& note);

// A variable's name may follow a prefix in a symbol only if it is short and plain.
constexpr std::string_view kSlotPrefix = "var_";
bool fitsSymbol(std::string_view name);

// Such as "eax", or "text_2".
std::string nameOf(Register name, Size size);
std::string nameOf(const Code& code, Datum datum);

}  // namespace whilec::x86
