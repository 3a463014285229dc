// The functions that compiled code may call. runtime/ defines them, with the C calling convention.
//
// In the signatures, `int` and `unsigned` are I32, `double` is F64, and pointers and `size_t` are
// words. A string routine takes a variable's buffer, and returns where the variable's bytes now start.
//
// A reader's `Place` is a message such as "FILE:LINE: runtime error: cannot read 'x'", to which the
// runtime adds what was wrong with the input. A C function that takes no argument ignores it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace whilec::ir {

enum class Routine : uint8_t {
  // The course's four functions in While of 2019. Each of the writers adds a line end.
  ReadNatural,   // unsigned (Place)
  ReadBoolean,   // int (Place); only the low byte counts, and any but 0 is true
  WriteNatural,  // void (unsigned)
  WriteBoolean,  // void (int)
  // The same under the other dialects' names. Only WriteEnglishBoolean differs, in the words it prints.
  ReadUnsigned,
  WriteUnsigned,
  ReadBareNatural,
  WriteBareNatural,
  ReadEnglishBoolean,
  WriteEnglishBoolean,

  // These never return. A message ends with a line end and a zero byte.
  Fail,            // void (const char* message)
  FailWithNumber,  // void (const char* format, unsigned); as for printf, "%u" is the number and "%%" a "%"
  MissedGoto,      // void (const char* message, double line); adds a space and the number to the message

  WholeRemainder,  // double (double, double): drops both fractions first; the divisor is checked already
  Remainder,       // double (double, double): C's fmod

  ReadInteger,     // int (Place)
  ReadReal,        // double (Place)
  ReadCharacter,   // int (Place), from -128 to 127
  ReadLine,        // size_t (Buffer*, Place): the line's length; its bytes stand at the start of the buffer
  WriteInteger,    // void (int)
  WriteReal,       // void (double)
  WriteCharacter,  // void (int); 0 is nothing
  WriteText,       // void (const char* bytes, size_t count)

  AssignString,   // char* (Buffer*, const char* bytes, size_t count)
  AppendString,   // char* (Buffer*, char* data, size_t length, const char* bytes, size_t count)
  PrependString,  // char* (Buffer*, char* data, size_t length, const char* bytes, size_t count)
  RoomAfter,      // char* (Buffer*, char* data, size_t length): makes room for one more byte
  RoomBefore,     // char* (Buffer*, char* data, size_t length)
  FitString,      // char* (Buffer*, char* data, size_t length): gives back a buffer that is far too big

  EqualBytes,         // int (const char* left, const char* right, size_t count): 1 or 0
  CompareTexts,       // int (const char* left, size_t, const char* right, size_t): below, at or above 0
  CompareCharacter,   // int (int left, const char* right, size_t): likewise
  ContainsText,       // int (const char* text, size_t, const char* part, size_t): 1 or 0
  ContainsCharacter,  // int (const char* text, size_t, int character): 1 or 0
};

// An object whose calls of the readers pass a Place says so by defining this symbol. Other objects, such
// as those from a student's own compiler, link with the same runtime.
constexpr std::string_view kPassesPlaces = "whilec_passes_places";

// The format that prints this text as it is.
inline std::string formatOf(std::string_view text) {
  std::string format;
  for (const char byte : text) format.append(byte == '%' ? 2 : 1, byte);
  return format;
}

struct RoutineInfo {
  std::string_view symbol;
  bool pure = false;  // The result depends on the arguments alone, and nothing else happens.
};

constexpr RoutineInfo describe(Routine routine) {
  switch (routine) {
    case Routine::ReadNatural: return {"be_egesz"};
    case Routine::ReadBoolean: return {"be_logikai"};
    case Routine::WriteNatural: return {"ki_egesz"};
    case Routine::WriteBoolean: return {"ki_logikai"};
    case Routine::ReadUnsigned: return {"read_unsigned"};
    case Routine::WriteUnsigned: return {"write_unsigned"};
    case Routine::ReadBareNatural: return {"read_natural"};
    case Routine::WriteBareNatural: return {"write_natural"};
    case Routine::ReadEnglishBoolean: return {"read_boolean"};
    case Routine::WriteEnglishBoolean: return {"write_boolean"};
    case Routine::Fail: return {"whilec_fail"};
    case Routine::FailWithNumber: return {"whilec_fail_with_number"};
    case Routine::MissedGoto: return {"whilec_missed_goto"};
    case Routine::WholeRemainder: return {"whilec_whole_remainder", true};
    case Routine::Remainder: return {"whilec_remainder", true};
    case Routine::ReadInteger: return {"whilec_read_integer"};
    case Routine::ReadReal: return {"whilec_read_real"};
    case Routine::ReadCharacter: return {"whilec_read_character"};
    case Routine::ReadLine: return {"whilec_read_line"};
    case Routine::WriteInteger: return {"whilec_write_integer"};
    case Routine::WriteReal: return {"whilec_write_real"};
    case Routine::WriteCharacter: return {"whilec_write_character"};
    case Routine::WriteText: return {"whilec_write_text"};
    case Routine::AssignString: return {"whilec_assign_string"};
    case Routine::AppendString: return {"whilec_append_string"};
    case Routine::PrependString: return {"whilec_prepend_string"};
    case Routine::RoomAfter: return {"whilec_room_after"};
    case Routine::RoomBefore: return {"whilec_room_before"};
    case Routine::FitString: return {"whilec_fit_string"};
    case Routine::EqualBytes: return {"whilec_equal_bytes"};
    case Routine::CompareTexts: return {"whilec_compare_texts"};
    case Routine::CompareCharacter: return {"whilec_compare_character"};
    case Routine::ContainsText: return {"whilec_contains_text"};
    case Routine::ContainsCharacter: return {"whilec_contains_character"};
  }
  return {};
}

}  // namespace whilec::ir
