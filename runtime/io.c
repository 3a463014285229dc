/* The functions that a compiled While program calls to read and write, over the C library:
 *
 *   whilec prog.while > prog.asm && nasm -felf prog.asm && gcc -m32 prog.o io.c -o prog
 */
#include <ctype.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ERROR_STATUS = 3, LONGEST_WORD = 40 };

static void check_output(void) {
  if (!ferror(stdout)) return;
  fprintf(stderr, "runtime error: cannot write the output: %s\n", strerror(errno));
  _Exit(ERROR_STATUS);
}

/* Runs at the end of the program too. */
__attribute__((destructor)) static void flush_output(void) {
  fflush(stdout);
  check_output();
}

static void fail(const char* expected, const char* word) {
  if (*word == '\0') {
    fprintf(stderr, "runtime error: expected %s, but found the end of the input\n", expected);
  } else {
    fprintf(stderr, "runtime error: expected %s, but found '%s'\n", expected, word);
  }
  signal(SIGTRAP, SIG_IGN); /* A debugger stops for it even so. */
  raise(SIGTRAP);
  exit(ERROR_STATUS);
}

/* The next word, without a byte-order mark or needless leading zeros. Empty at the end of the input. */
static const char* read_word(const char* expected) {
  static char word[LONGEST_WORD + 1];
  size_t length = 0;
  int byte;
  flush_output();
  while ((byte = getchar()) != EOF && (length == 0 || !isspace(byte))) {
    if (isspace(byte)) continue;
    if (length == LONGEST_WORD) fail(expected, word);
    if (length == 1 && word[0] == '0' && isdigit(byte)) length = 0;
    word[length++] = iscntrl(byte) ? '?' : (char)byte;
    if (length == 3 && memcmp(word, "\xEF\xBB\xBF", 3) == 0) length = 0;
  }
  word[length] = '\0';
  return word;
}

static unsigned read_number(void) {
  const char* expected = "a natural number from 0 to 4294967295";
  const char* word = read_word(expected);
  char* end;
  const unsigned long long number = strtoull(word, &end, 10);
  if (!isdigit((unsigned char)*word) || *end != '\0' || number > 4294967295U) fail(expected, word);
  return (unsigned)number;
}

static int read_truth(void) {
  const char* expected = "a boolean (igaz, hamis, true or false)";
  const char* word = read_word(expected);
  if (strcmp(word, "igaz") == 0 || strcmp(word, "true") == 0) return 1;
  if (strcmp(word, "hamis") != 0 && strcmp(word, "false") != 0) fail(expected, word);
  return 0;
}

static void write_number(unsigned number) {
  printf("%u\n", number);
  check_output();
}

static void write_word(const char* word) {
  puts(word);
  check_output();
}

/* Each dialect of While calls four functions, by names of its own. */
unsigned be_egesz(void) { return read_number(); }
unsigned read_unsigned(void) { return read_number(); }
unsigned read_natural(void) { return read_number(); }
void ki_egesz(unsigned number) { write_number(number); }
void write_unsigned(unsigned number) { write_number(number); }
void write_natural(unsigned number) { write_number(number); }
int be_logikai(void) { return read_truth(); }
int read_boolean(void) { return read_truth(); }
void ki_logikai(int truth) { write_word(truth & 1 ? "igaz" : "hamis"); }
void write_boolean(int truth) { write_word(truth & 1 ? "true" : "false"); }
