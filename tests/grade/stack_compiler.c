/* A While compiler such as a student writes: one pass, with the values on the stack. It is sound, except
 * for the bugs that its command line names.
 *
 *   stack_compiler lex|parse|check|code [integer|bare] [BUG...] FILE
 */
#include <ctype.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum Stage { LEX, PARSE, CHECK, CODE };
enum Kind { NAME, NUMBER, FIXED, END_OF_FILE };
enum Type { NATURAL, BOOLEAN };
enum { LONGEST = 1024 };

static enum Stage stage;
static char** bugs;
static bool isBare;
static bool is2019;
static const char* numberType;
static const char* readers[2]; /* by type */
static const char* writers[2];
static char source[1 << 20];
static const char* next = source;
static enum Kind kind;
static char token[LONGEST];
static struct Variable {
  const char* name;
  enum Type type;
} variables[LONGEST];
static int variableCount;
static int labelCount;

static bool has(const char* bug) {
  for (char** word = bugs; word[1] != NULL; ++word) {
    if (strcmp(*word, bug) == 0) return true;
  }
  return false;
}

static void require(bool holds, enum Stage from, const char* message) {
  if (holds || stage < from) return;
  fprintf(stderr, "%s at '%s'\n", message, token);
  exit(from == CHECK && has("semantic-status-0") ? 0 : 1);
}

static void emit(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  if (stage == CODE) vprintf(format, arguments);
  va_end(arguments);
}

static bool isAmong(const char* words) {
  char spaced[LONGEST + 2];
  snprintf(spaced, sizeof spaced, " %s ", token);
  return strstr(words, spaced) != NULL;
}

static void skipSpace(void) {
  for (;; ++next) {
    if (*next == '#' && !is2019) {
      next += strcspn(next, "\n") - 1;
    } else if (*next == '#') {
      const char* end = has("greedy-comment") ? strrchr(next + 1, '#') : strchr(next + 1, '#');
      while (end == NULL && has("open-comment-hangs")) sleep(1);
      require(end != NULL || has("open-comment"), LEX, "open comment");
      if (end == NULL) end = next + strlen(next) - 1;
      require(!has("one-line-comments") || memchr(next, '\n', end - next) == NULL, LEX, "long comment");
      next = end;
    } else if (*next != ' ' && *next != '\n' && (*next != '\t' || has("no-tab")) &&
               (*next != '.' || !has("dot"))) {
      return;
    }
  }
}

static void advance(void) {
  skipSpace();
  const char* start = next;
  kind = *next == 0 ? END_OF_FILE : FIXED;
  if (isalpha(*next) || (*next == '_' && (isBare || has("leading-underscore")))) {
    kind = NAME;
    while (isalnum(*next) || (*next == '_' && !has("no-underscore"))) ++next;
  } else if (isdigit(*next)) {
    kind = NUMBER;
    while (isdigit(*next)) ++next;
  } else if (*next == ':') {
    require(next[1] == '=' || has("lone-colon"), LEX, "lone colon");
    next += next[1] == '=' ? 2 : 1;
  } else if (isBare && (*next == '<' || *next == '>') && next[1] == '=') {
    next += 2;
  } else if (*next != 0) {
    require(strchr(isBare ? "+-*=<>()/%" : "+-*=<>();", *next++) != NULL || has("any-character"), LEX,
            "foreign character");
  }
  snprintf(token, sizeof token, "%.*s", (int)(next - start), start);
  if (isAmong(
          " program begin end boolean true false and or not if then else endif while do done read write ") ||
      strcmp(token, numberType) == 0 || (!isBare && isAmong(" div mod skip ")) ||
      (is2019 && isAmong(" elseif "))) {
    kind = FIXED;
  }
}

static bool is(const char* word) { return kind == FIXED && strcmp(token, word) == 0; }

static bool take(const char* word) {
  if (!is(word)) return false;
  advance();
  return true;
}

static void expect(const char* word) { require(take(word), PARSE, "syntax error"); }

static void endStatement(void) {
  if (!isBare) expect(";");
}

static bool endsBlock(void) { return kind == FIXED && isAmong(" end done endif else elseif "); }

static int find(void) {
  for (int index = 0; index < variableCount; ++index) {
    if (strncmp(variables[index].name, token, has("eight-letters") ? 8 : LONGEST) == 0) return index;
  }
  return -1;
}

/* Takes a name, and gives its variable. */
static int variable(bool mustBeDeclared) {
  require(kind == NAME, PARSE, "no name");
  const int index = find();
  if (index < 0 && has("undeclared-crashes")) abort();
  require(index >= 0 || !mustBeDeclared, CHECK, "undeclared name");
  advance();
  return index < 0 ? LONGEST - 1 : index;
}

static const char* prefix(void) { return has("bare-names") ? "" : "variable."; }

static void store(int index) {
  const bool isByte = variables[index].type == BOOLEAN && !has("wide-boolean-store");
  emit("mov [%s%s], %s\n", prefix(), variables[index].name, isByte ? "al" : "eax");
}

static int levelOfToken(void) {
  if (kind != FIXED) return 0;
  if (is("and") && (isBare || has("and-binds-tighter"))) return 2;
  if (is("mod") && has("loose-mod")) return 6;
  if (isAmong(" and or ")) return 1;
  return is("=") ? 4 : isAmong(" < > <= >= ") ? 5 : isAmong(" + - ") ? 6 : isAmong(" * div mod / % ") ? 7 : 0;
}

static enum Type expression(int least);

static enum Type operand(void) {
  if (has("unary-minus")) take("-");
  if (take("not")) {
    require(expression(is2019 ? 3 : 8) == BOOLEAN || has("not-unchecked"), CHECK, "no boolean");
    emit(has("bitwise-not") ? "not al\n" : "xor al, 1\n");
    return BOOLEAN;
  }
  if (take("(")) {
    const enum Type type = expression(1);
    expect(")");
    return type;
  }
  if (kind == NAME) {
    const struct Variable* used = &variables[variable(true)];
    emit("mov %s, [%s%s]\n", used->type == BOOLEAN ? "al" : "eax", prefix(), used->name);
    return used->type;
  }
  const enum Type type = kind == NUMBER ? NATURAL : BOOLEAN;
  require(kind == NUMBER || is("true") || is("false"), PARSE, "no operand");
  if (kind == NUMBER) emit("mov eax, %lu\n", strtoul(token, NULL, has("octal") ? 0 : 10));
  if (kind != NUMBER) emit("mov al, %d\n", is("true"));
  advance();
  return type;
}

/* One character for the operator. */
static char signOfToken(void) {
  return is("/") ? 'd' : is("%") ? 'm' : is("<=") ? 'l' : is(">=") ? 'g' : token[0];
}

/* The left operand is in eax, and the right in ecx. */
static void operate(char sign, enum Type type) {
  const char* compare = type == BOOLEAN && !has("whole-eax") ? "cmp al, cl" : "cmp eax, ecx";
  const char* clear = has("dirty-edx") ? "" : has("cdq") ? "cdq" : "xor edx, edx";
  switch (sign) {
    case '+': emit(has("short-sum") ? "add ax, cx\n" : "add eax, ecx\n"); break;
    case '-': emit("sub eax, ecx\n"); break;
    case '*': emit("mul ecx\n"); break;
    case 'd': emit("%s\ndiv ecx\n", clear); break;
    case 'm': emit("%s\ndiv ecx\n%s", clear, has("mod-is-div") ? "" : "mov eax, edx\n"); break;
    case '=': emit("%s\nsete al\n", compare); break;
    case '<': emit("%s\n%s al\n", compare, has("signed") ? "setl" : "setb"); break;
    case '>':
      emit("%s\n%s al\n", compare, has("signed") ? "setg" : has("or-equal") ? "setae" : "seta");
      break;
    case 'l': emit("%s\nsetbe al\n", compare); break;
    case 'g': emit("%s\nsetae al\n", compare); break;
    case 'a': emit("and al, cl\n"); break;
    default: emit(has("or-is-xor") ? "xor al, cl\n" : "or al, cl\n");
  }
}

static enum Type expression(int least) {
  enum Type left = operand();
  for (int level; (level = levelOfToken()) >= least;) {
    const char sign = signOfToken();
    advance();
    emit("push eax\n");
    const enum Type right = expression(level == 6 && has("sums-from-right") ? level : level + 1);
    emit("mov ecx, eax\npop eax\n");
    const enum Type wanted = sign == '=' ? left : level < 3 ? BOOLEAN : NATURAL;
    const bool isUnchecked =
        (sign == '=' && has("equal-unchecked")) || (sign == 'm' && has("mod-right-unchecked"));
    require(left == wanted && (right == wanted || isUnchecked), CHECK, "wrong type");
    require(sign != '=' || left == NATURAL || !has("no-boolean-equal"), CHECK, "wrong type");
    operate(sign, left);
    left = level < 6 ? BOOLEAN : NATURAL;
  }
  return left;
}

static void jumpUnless(int label, bool isChecked) {
  require(expression(1) == BOOLEAN || !isChecked, CHECK, "no condition");
  emit("test al, 1\njz near ..@%d\n", label);
}

static void block(const char* bugIfEmpty);

static void choice(void) {
  const int end = labelCount++;
  int arms = 0;
  do {
    const int other = labelCount++;
    jumpUnless(other, arms == 0 || !has("elseif-unchecked"));
    expect("then");
    block("");
    if (arms == 0 || !has("elseif-falls-through")) emit("jmp ..@%d\n", end);
    emit("..@%d:\n", other);
  } while ((++arms < 2 || !has("one-elseif")) && take("elseif"));
  while (take("else")) {
    block("empty-else");
    if (!has("many-elses")) break;
  }
  expect("endif");
  emit("..@%d:\n", end);
}

static void loop(void) {
  static int latest;
  const int start = latest = labelCount;
  labelCount += 2;
  emit("..@%d:\n", start);
  jumpUnless(start + 1, true);
  expect("do");
  block("");
  expect("done");
  emit("jmp ..@%d\n..@%d:\n", has("inner-loop-label") ? latest : start, start + 1);
}

static void statement(void) {
  if (take("if")) {
    choice();
  } else if (take("while")) {
    loop();
  } else if (take("skip")) {
    endStatement();
    require(!has("skip-only-last") || endsBlock(), PARSE, "syntax error");
    emit(has("nop-without-line-end") ? "nop" : "nop\n");
  } else if (take("read")) {
    expect("(");
    const int target = variable(!has("read-undeclared"));
    expect(")");
    endStatement();
    emit("call %s\n", readers[variables[target].type]);
    store(target);
  } else if (take("write")) {
    expect("(");
    emit("push eax\ncall %s\n", writers[expression(1)]);
    if (!has("argument-left")) emit("pop eax\n");
    expect(")");
    if (is(";") || !has("write-without-semicolon")) endStatement();
  } else {
    const int target = variable(true);
    if (!has("equals-assigns") || !take("=")) expect(":=");
    require(expression(1) == variables[target].type || has("assignment-unchecked"), CHECK, "wrong type");
    endStatement();
    store(target);
  }
}

static void block(const char* bugIfEmpty) {
  if (!isBare && !has(bugIfEmpty) && !has("empty-blocks")) statement();
  while (!endsBlock()) statement();
}

static void program(void) {
  expect("program");
  require(kind == NAME, PARSE, "no name");
  advance();
  emit("global main\nextern %s, %s, %s\n", readers[NATURAL], writers[NATURAL], writers[BOOLEAN]);
  if (!has("extern-missing")) emit("extern %s\n", readers[BOOLEAN]);
  emit("section .bss\n");
  while (is(numberType) || is("boolean")) {
    const enum Type type = is(numberType) ? NATURAL : BOOLEAN;
    advance();
    require(kind == NAME, PARSE, "no name");
    const int earlier = find();
    require(earlier < 0 || (has("redeclared-as-other") && variables[earlier].type != type), CHECK,
            "declared twice");
    variables[variableCount++] = (struct Variable){strdup(token), type};
    emit("%s%s: resb %d\n", prefix(), token, type == BOOLEAN ? 1 : 4);
    advance();
    endStatement();
  }
  expect("begin");
  emit("section .text\nmain:\n");
  block("");
  expect("end");
  require(kind == END_OF_FILE || has("text-after-end"), PARSE, "text after the end");
  while (kind != END_OF_FILE) advance();
  emit("ret\n");
}

static void chooseDialect(void) {
  isBare = has("bare");
  is2019 = !isBare && !has("integer");
  numberType = has("integer") ? "integer" : "natural";
  readers[NATURAL] = is2019 ? "be_egesz" : isBare ? "read_natural" : "read_unsigned";
  writers[NATURAL] = is2019 ? "ki_egesz" : isBare ? "write_natural" : "write_unsigned";
  readers[BOOLEAN] = is2019 ? "be_logikai" : "read_boolean";
  writers[BOOLEAN] = is2019 ? "ki_logikai" : "write_boolean";
}

int main(int count, char** words) {
  FILE* file = count < 3 ? NULL : fopen(words[count - 1], "r");
  if (file == NULL || fread(source, 1, sizeof source, file) == sizeof source) return 2;
  const char* name = words[1];
  stage = strcmp(name, "lex") == 0     ? LEX
          : strcmp(name, "parse") == 0 ? PARSE
          : strcmp(name, "check") == 0 ? CHECK
                                       : CODE;
  bugs = words + 2;
  chooseDialect();
  advance();
  if (stage != LEX) program();
  while (kind != END_OF_FILE) advance();
  return 0;
}
