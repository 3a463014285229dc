// What compiled code calls. src/ir/routines.h is the compiler's list of the same functions.
#pragma once

#include <stddef.h>

namespace whilec::runtime {

// The block in which a string variable's bytes lie, anywhere from `start` up to `limit`. Compiled code
// keeps their address and count itself, and may narrow them, or grow them within the block, unaided.
struct Buffer {
  char* start = nullptr;
  char* limit = nullptr;
};

extern "C" {

// A `place` is null, or a message with a line end that begins the error for bad input.
unsigned be_egesz(const char* place = nullptr);
int be_logikai(const char* place = nullptr);
void ki_egesz(unsigned number);
void ki_logikai(int truth);
unsigned read_unsigned(const char* place = nullptr);
unsigned read_natural(const char* place = nullptr);
int read_boolean(const char* place = nullptr);
void write_unsigned(unsigned number);
void write_natural(unsigned number);
void write_boolean(int truth);

[[noreturn]] void whilec_fail(const char* message);
[[noreturn]] void whilec_fail_with_number(const char* format, unsigned number);
[[noreturn]] void whilec_missed_goto(const char* message, double line);

double whilec_whole_remainder(double dividend, double divisor);
double whilec_remainder(double dividend, double divisor);

int whilec_read_integer(const char* place = nullptr);
double whilec_read_real(const char* place = nullptr);
int whilec_read_character(const char* place = nullptr);
size_t whilec_read_line(Buffer* buffer, const char* place = nullptr);
void whilec_write_integer(int number);
void whilec_write_real(double number);
void whilec_write_character(int character);
void whilec_write_text(const char* bytes, size_t count);

// `bytes` may lie anywhere in the buffer itself.
char* whilec_assign_string(Buffer* buffer, const char* bytes, size_t count);
char* whilec_append_string(Buffer* buffer, char* data, size_t length, const char* bytes, size_t count);
char* whilec_prepend_string(Buffer* buffer, char* data, size_t length, const char* bytes, size_t count);
char* whilec_room_after(Buffer* buffer, char* data, size_t length);
char* whilec_room_before(Buffer* buffer, char* data, size_t length);
char* whilec_fit_string(Buffer* buffer, char* data, size_t length);

int whilec_equal_bytes(const char* left, const char* right, size_t count);
int whilec_compare_texts(const char* left, size_t leftCount, const char* right, size_t rightCount);
int whilec_compare_character(int left, const char* right, size_t rightCount);
int whilec_contains_text(const char* text, size_t textCount, const char* part, size_t partCount);
int whilec_contains_character(const char* text, size_t textCount, int character);
}

}  // namespace whilec::runtime
