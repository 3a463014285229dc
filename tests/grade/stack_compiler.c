/* A While compiler such as a student writes: one pass, with the values on the stack. It is sound, except
 * for the bugs that its command line names.
 *
 *   stack_compiler lex|parse|check|code [integer|bare] [+EXTENSION[=FORM]...] [BUG...] FILE
 *
 * "+all" turns every extension on. A string is kept as its length, and a time as its minutes since midnight.
 */
#include <ctype.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum Stage { LEX, PARSE, CHECK, CODE };
enum Kind { NAME, NUMBER, TEXT, CLOCK, FIXED, END_OF_FILE };
enum Type { NATURAL, BOOLEAN, STRING, TIME, ARRAY, LABEL };
enum { LONGEST = 1024, MOST_VARIABLES = 4096 };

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
  bool isConstant;
  bool isSet;
} variables[MOST_VARIABLES];
static int variableCount;
static int labelCount;

static bool has(const char* bug) {
  for (char** word = bugs; word[1] != NULL; ++word) {
    if (strcmp(*word, bug) == 0) return true;
  }
  return false;
}

/* In any form. */
static bool with(const char* extension) {
  const size_t length = strlen(extension);
  for (char** word = bugs; word[1] != NULL; ++word) {
    if (**word == '+' && strcspn(*word + 1, "=") == length && strncmp(*word + 1, extension, length) == 0)
      return true;
  }
  return has("+all");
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

static bool startsWith(const char* sign) { return strncmp(next, sign, 2) == 0; }

static bool atLongSign(void) {
  return startsWith(":=") || (isBare && (startsWith("<=") || startsWith(">="))) ||
         ((startsWith("++") || startsWith("--")) && with("increment")) ||
         (startsWith("**") && with("power")) || (startsWith("<<") && with("shift-left")) ||
         (startsWith(">>") && with("shift-right"));
}

static bool isShortSign(char sign) {
  if (sign == ':') return with("ternary") || with("goto") || has("lone-colon");
  if (sign == '?') return with("ternary");
  if (sign == '[' || sign == ']') return with("array");
  return strchr(isBare ? "+-*=<>()/%" : "+-*=<>();", sign) != NULL;
}

static bool atClock(void) {
  return isdigit(next[0]) && isdigit(next[1]) && next[2] == ':' && isdigit(next[3]) && isdigit(next[4]) &&
         strncmp(next, "24", 2) < 0 && next[3] < '6' && with("time");
}

static bool isKeyword(void) {
  return isAmong(
             " program begin end boolean true false and or not if then else endif while do done read "
             "write ") ||
         strcmp(token, numberType) == 0 || (!isBare && isAmong(" div mod skip ")) ||
         (is2019 && isAmong(" elseif ")) || (isAmong(" for to ") && with("for")) ||
         (isAmong(" repeat until ") && with("repeat")) || (isAmong(" goto const array ") && with(token)) ||
         (isAmong(" string length ") && with("string")) || (isAmong(" time hour minute ") && with("time"));
}

static void advance(void) {
  skipSpace();
  const char* start = next;
  kind = *next == 0 ? END_OF_FILE : FIXED;
  if (isalpha(*next) || (*next == '_' && (isBare || has("leading-underscore")))) {
    kind = NAME;
    while (isalnum(*next) || (*next == '_' && !has("no-underscore"))) ++next;
  } else if (atClock()) {
    kind = CLOCK;
    next += 5;
  } else if (*next == '"' && with("string") && strchr(next + 1, '"') != NULL) {
    kind = TEXT;
    next = strchr(next + 1, '"') + 1;
  } else if (isdigit(*next)) {
    kind = NUMBER;
    while (isdigit(*next)) ++next;
  } else if (atLongSign()) {
    next += 2;
  } else if (*next != 0) {
    require(isShortSign(*next++) || has("any-character"), LEX, "foreign character");
  }
  snprintf(token, sizeof token, "%.*s", (int)(next - start), start);
  if (kind == NAME && isKeyword()) kind = FIXED;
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

static bool endsBlock(void) { return kind == FIXED && isAmong(" end done endif else elseif until "); }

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
  return index < 0 ? MOST_VARIABLES - 1 : index;
}

static int declare(const char* name, enum Type type, int earlier) {
  require(earlier < 0 || (has("redeclared-as-other") && variables[earlier].type != type) ||
              (type == LABEL && variables[earlier].type == LABEL && has("goto-label-twice")),
          CHECK, "declared twice");
  variables[variableCount] = (struct Variable){.name = name, .type = type};
  return variableCount++;
}

static const char* prefix(void) { return has("bare-names") ? "" : "variable."; }

static void store(int index) {
  const bool isByte = variables[index].type == BOOLEAN && !has("wide-boolean-store");
  emit("mov [%s%s], %s\n", prefix(), variables[index].name, isByte ? "al" : "eax");
}

enum Level { OR = 1, AND, NOT, EQUAL, ORDER, SHIFT, SUM, PRODUCT, POWER, OPERAND };

static int levelOfToken(void) {
  if (kind != FIXED) return 0;
  if (is("and") && (isBare || has("and-binds-tighter"))) return AND;
  if (is("mod") && has("loose-mod")) return SUM;
  if (isAmong(" and or ")) return OR;
  if (isAmong(" < > <= >= ")) return ORDER;
  if (isAmong(" * div mod / % ")) return PRODUCT;
  return is("=") ? EQUAL : isAmong(" << >> ") ? SHIFT : isAmong(" + - ") ? SUM : is("**") ? POWER : 0;
}

static enum Type expression(int least);
static enum Type whole(bool mayChoose);

static void value(enum Type wanted) { require(whole(false) == wanted, CHECK, "wrong type"); }

/* The condition is in al. */
static enum Type chosenSide(void) {
  static int latest;
  const int other = latest = labelCount;
  labelCount += 2;
  const bool isEager = has("ternary-both-sides");
  emit(isEager ? "push eax\n" : "test al, 1\njz near ..@%d\n", other);
  const enum Type type = whole(false);
  expect(":");
  emit(isEager ? "push eax\n" : "jmp near ..@%d\n..@%d:\n",
       (has("ternary-shared-label") ? latest : other) + 1, other);
  require(whole(false) == type || has("ternary-else-unchecked"), CHECK, "two types");
  emit(isEager ? "pop ecx\npop edx\ntest dl, 1\ncmovnz eax, ecx\n" : "..@%d:\n", other + 1);
  return type;
}

static enum Type whole(bool mayChoose) {
  const enum Type type = expression(OR);
  if (!(mayChoose || has("+ternary=open")) || !take("?")) return type;
  require(type == BOOLEAN, CHECK, "no condition");
  return chosenSide();
}

/* Leaves the element's address in eax, if a position follows. */
static bool position(const struct Variable* named) {
  require(is("[") ? named->type == ARRAY : named->type < ARRAY, CHECK, "wrong kind of name");
  if (!take("[")) return false;
  value(NATURAL);
  expect("]");
  emit("lea eax, [%s%s + 4 * eax]\n", prefix(), named->name);
  return true;
}

static enum Type use(const struct Variable* used) {
  if (position(used)) {
    emit("mov eax, [eax]\n");
    return NATURAL;
  }
  const bool steps = is("++") || is("--");
  const bool givesNew = has("+increment=new") || (is("--") && has("decrement-gives-new"));
  if (!steps || !givesNew)
    emit("mov %s, [%s%s]\n", used->type == BOOLEAN ? "al" : "eax", prefix(), used->name);
  if (!steps) return used->type;
  require(used->type == NATURAL, CHECK, "no number");
  emit("%s %s [%s%s]\n", is("++") ? "inc" : "dec", has("increment-16-bit") ? "word" : "dword", prefix(),
       used->name);
  if (givesNew) emit("mov eax, [%s%s]\n", prefix(), used->name);
  advance();
  return NATURAL;
}

static enum Type function(void) {
  const char first = token[0];
  advance();
  expect("(");
  value(first == 'l' ? STRING : TIME);
  expect(")");
  if (first != 'l') emit("xor edx, edx\nmov ecx, 60\ndiv ecx\n%s", first == 'm' ? "mov eax, edx\n" : "");
  return NATURAL;
}

static enum Type literal(void) {
  const enum Type type = kind == NUMBER ? NATURAL : kind == TEXT ? STRING : kind == CLOCK ? TIME : BOOLEAN;
  require(type != BOOLEAN || is("true") || is("false"), PARSE, "no operand");
  const int base = has(type == TIME ? "time-octal" : "octal") ? 0 : 10;
  const size_t length = strlen(token);
  if (type == NATURAL) emit("mov eax, %lu\n", strtoul(token, NULL, base));
  if (type == BOOLEAN) emit("mov al, %d\n", is("true"));
  if (type == STRING)
    emit("mov eax, %zu\n", length == 2 && has("string-counts-quotes") ? length : length - 2);
  if (type == TIME) emit("mov eax, %lu\n", 60 * strtoul(token, NULL, base) + strtoul(token + 3, NULL, base));
  advance();
  return type;
}

static enum Type operand(void) {
  if (has("unary-minus")) take("-");
  if (take("not")) {
    require(expression(is2019 ? NOT : OPERAND) == BOOLEAN || has("not-unchecked"), CHECK, "no boolean");
    emit(has("bitwise-not") ? "not al\n" : "xor al, 1\n");
    return BOOLEAN;
  }
  if (take("(")) {
    const enum Type type = whole(true);
    expect(")");
    return type;
  }
  if (kind == FIXED && isAmong(" length hour minute ")) return function();
  return kind == NAME ? use(&variables[variable(true)]) : literal();
}

/* One character for the operator. */
static char signOfToken(void) {
  if (isAmong(" ** << >> ")) return is("**") ? 'p' : is("<<") ? 'L' : 'R';
  return is("/") ? 'd' : is("%") ? 'm' : is("<=") ? 'l' : is(">=") ? 'g' : token[0];
}

static void power(void) {
  const int start = labelCount;
  labelCount += 2;
  emit("mov edx, eax\nmov eax, 1\n");
  if (!has("power-zero")) emit("jecxz ..@%d\n", start + 1);
  emit("..@%d:\nimul eax, edx\ndec ecx\njg ..@%d\n..@%d:\n", start, start, start + 1);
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
    case '>': emit("%s\nset%s%s al\n", compare, has("signed") ? "g" : "a", has("or-equal") ? "e" : ""); break;
    case 'l': emit("%s\nsetbe al\n", compare); break;
    case 'g': emit("%s\nsetae al\n", compare); break;
    case 'p': power(); break;
    case 'L': emit("shl eax, cl\n"); break;
    case 'R': emit(has("shift-arithmetic") ? "sar eax, cl\n" : "shr eax, cl\n"); break;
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
    const bool isFromRight =
        level == POWER ? !has("power-from-left") : level == SUM && has("sums-from-right");
    const enum Type right = expression(isFromRight ? level : level + 1);
    emit("mov ecx, eax\npop eax\n");
    const bool isOfString = left == STRING && (sign == '+' || sign == '*');
    const enum Type wanted = sign == '=' || (isOfString && sign == '+') ? left
                             : level < NOT                              ? BOOLEAN
                                                                        : NATURAL;
    const bool isUnchecked =
        (sign == '=' && has("equal-unchecked")) || (sign == 'm' && has("mod-right-unchecked"));
    require((left == wanted || isOfString) && (right == wanted || isUnchecked), CHECK, "wrong type");
    require(sign != '=' || left == NATURAL || !has("no-boolean-equal"), CHECK, "wrong type");
    operate(sign, left);
    left = isOfString ? STRING : level < SHIFT ? BOOLEAN : NATURAL;
  }
  return left;
}

static void jumpUnless(int label, bool isChecked) {
  require(whole(false) == BOOLEAN || !isChecked, CHECK, "no condition");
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
    for (int index = 0; index < variableCount && has("const-in-branches"); ++index)
      variables[index].isSet = false;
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

/* The bound's code is a routine, so that it can run before each round. */
static void countingLoop(void) {
  const int bound = labelCount;
  const int start = bound + 1;
  const int end = bound + 2;
  const int body = bound + 3;
  labelCount += 4;
  const int counter = variable(true);
  const char* name = variables[counter].name;
  require(variables[counter].type == NATURAL || has("for-boolean-counter"), CHECK, "no number");
  expect(":=");
  value(NATURAL);
  store(counter);
  expect("to");
  const bool keepsBound = has("for-bound-in-register");
  if (keepsBound) emit("call ..@%d\nmov ebx, eax\n", bound);
  emit("jmp near ..@%d\n..@%d:\n", has("for-runs-once") ? body : start, bound);
  value(NATURAL);
  emit("ret\n..@%d:\n", start);
  emit(keepsBound ? "mov eax, ebx\n" : "call ..@%d\n", bound);
  emit("cmp [%s%s], eax\nj%s%s near ..@%d\n..@%d:\n", prefix(), name, has("for-signed") ? "g" : "a",
       has("+for=exclusive") ? "e" : "", end, body);
  expect("do");
  block("");
  expect("done");
  emit("inc dword [%s%s]\njmp near ..@%d\n..@%d:\n", prefix(), name, start, end);
}

static void statement(void);

static void repeatLoop(void) {
  const int start = labelCount;
  labelCount += 2;
  if (has("repeat-tests-first")) emit("jmp near ..@%d\n", start + 1);
  emit("..@%d:\n", start);
  has("repeat-one-statement") ? statement() : block("");
  expect("until");
  emit("..@%d:\n", start + 1);
  jumpUnless(start, true);
  if (has("+repeat=done") || has("+repeat=done-semicolon")) expect("done");
  if (has("+repeat=done-semicolon")) endStatement();
}

static void jump(void) {
  const int label = variable(true);
  require(variables[label].type == LABEL, CHECK, "no label");
  if (has("+goto=if")) {
    expect("if");
    value(BOOLEAN);
  }
  emit("%s near label.%d\n", has("+goto=if") ? "test al, 1\njnz" : "jmp", label);
  endStatement();
}

static bool atLabel(void) {
  if (kind != NAME || !with("goto")) return false;
  skipSpace();
  return next[0] == ':' && next[1] != '=';
}

/* An element's address waits on the stack until its value is there. */
static int beginSetting(bool mustBeDeclared) {
  const int target = variable(mustBeDeclared);
  struct Variable* named = &variables[target];
  require(!named->isConstant || !named->isSet, CHECK, "set twice");
  named->isSet = true;
  if (position(named)) emit("push eax\n");
  return target;
}

static enum Type typeToSet(int target) {
  return variables[target].type == ARRAY ? NATURAL : variables[target].type;
}

static void endSetting(int target) {
  endStatement();
  variables[target].type == ARRAY ? emit("pop ecx\nmov [ecx], eax\n") : store(target);
}

static void statement(void) {
  if (take("if")) {
    choice();
  } else if (take("while")) {
    loop();
  } else if (take("for")) {
    countingLoop();
  } else if (take("repeat")) {
    repeatLoop();
  } else if (take("goto")) {
    jump();
  } else if (atLabel()) {
    emit("label.%d:\n", declare(strdup(token), LABEL, find()));
    advance();
    advance();
  } else if (take("skip")) {
    endStatement();
    require(!has("skip-only-last") || endsBlock(), PARSE, "syntax error");
    emit(has("nop-without-line-end") ? "nop" : "nop\n");
  } else if (take("read")) {
    expect("(");
    const int target = beginSetting(!has("read-undeclared"));
    expect(")");
    emit("call %s\n", readers[typeToSet(target) == BOOLEAN]);
    endSetting(target);
  } else if (take("write")) {
    expect("(");
    emit("push eax\ncall %s\n", writers[whole(false) == BOOLEAN]);
    if (!has("argument-left")) emit("pop eax\n");
    expect(")");
    if (is(";") || !has("write-without-semicolon")) endStatement();
  } else {
    const int target = beginSetting(true);
    if (!has("equals-assigns") || !take("=")) expect(":=");
    require(whole(false) == typeToSet(target) || has("assignment-unchecked"), CHECK, "wrong type");
    endSetting(target);
  }
}

static void block(const char* bugIfEmpty) {
  if (!isBare && !has(bugIfEmpty) && !has("empty-blocks")) statement();
  while (!endsBlock()) statement();
}

static bool atType(void) { return is(numberType) || (kind == FIXED && isAmong(" boolean string time ")); }

static void declaration(void) {
  const bool isConstant = take("const");
  require(atType(), PARSE, "no type");
  enum Type type = is("boolean") ? BOOLEAN : is("string") ? STRING : is("time") ? TIME : NATURAL;
  advance();
  if (type == NATURAL && take("array")) type = ARRAY;
  require(kind == NAME, PARSE, "no name");
  const char* name = strdup(token);
  const int earlier = find();
  advance();
  unsigned long bytes = type == BOOLEAN ? 1 : 4;
  if (type == ARRAY) {
    expect("[");
    require(kind == NUMBER, PARSE, "no size");
    bytes = strtoul(token, NULL, 10) * (has("array-bytes") ? 1 : 4);
    require(bytes != 0, CHECK, "no elements");
    advance();
    expect("]");
  }
  const bool hasValue = type != ARRAY && with("initialiser") && take("=");
  const bool isEarly = !hasValue || has("initialiser-sees-itself");
  if (!isEarly) value(type);
  const int index = declare(name, type, earlier);
  if (isEarly && hasValue) value(type);
  variables[index].isConstant = isConstant;
  variables[index].isSet = hasValue;
  emit("section .bss\n%s%s: resb %lu\nsection .text\n", prefix(), name, bytes);
  if (hasValue) store(index);
  endStatement();
}

static void program(void) {
  expect("program");
  require(kind == NAME, PARSE, "no name");
  advance();
  emit("global main\nextern %s, %s, %s\n", readers[NATURAL], writers[NATURAL], writers[BOOLEAN]);
  if (!has("extern-missing")) emit("extern %s\n", readers[BOOLEAN]);
  emit("section .text\nmain:\n");
  while (atType() || is("const")) declaration();
  expect("begin");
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
