// Machine code as NASM text, written for a student to read. It assembles to the encoder's bytes.
#pragma once

#include <string>

#include "support/source.h"
#include "x86/code.h"
#include "x86/encoder.h"

namespace whilec::x86 {

// A whole file for `nasm -felf64` or `nasm -felf32`.
std::string printNasm(const Code& code, const Encoding& encoding, const Source& source);

// Appends one instruction, such as "add     eax, 1" or ".while_body_3:", with no indent or line end.
void appendInstruction(std::string& text, const Code& code, const Encoding& encoding, size_t instruction);

// Appends what a note says, such as "ebx = total".
void appendNote(std::string& text, Target target, const Note& note);

}  // namespace whilec::x86
