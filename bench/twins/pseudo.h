// What Pseudo's types, operators and input mean, in C++.
#pragma once
#include <string>

#include "common.h"

typedef int I;
typedef double R;
typedef signed char C;
typedef std::string S;
static inline I whole(R x) { return x > -2147483649.0 && x < 2147483648.0 ? (I)x : -2147483647 - 1; }
static inline I quot(I a, I b) {
  if (!b) fail();
  return b == -1 ? 0u - a : a / b;
}
static inline I rem(I a, I b) {
  if (!b) fail();
  return b == -1 ? 0 : a % b;
}
static inline S text(C c) { return c ? S(1, c) : S(); }
static inline size_t upto(const S& s, I n) { return n < 0 ? 0 : (size_t)n > s.size() ? s.size() : n; }
static inline S drop_right(const S& s, I n) { return s.substr(0, s.size() - upto(s, n)); }
static inline S drop_left(const S& s, I n) { return s.substr(upto(s, n)); }
static inline C at(const S& s, I n) { return (unsigned)n < s.size() ? s[n] : 0; }
static inline void blank_rest() {
  int c;
  while ((c = getchar()) == ' ' || c == '\t' || c == '\r')
    ;
  if (c != '\n') ungetc(c, stdin);
}
static inline I read_I() {
  I x;
  if (scanf("%d", &x) != 1) fail();
  blank_rest();
  return x;
}
static inline R read_R() {
  R x;
  if (scanf("%lf", &x) != 1) fail();
  blank_rest();
  return x;
}
static inline C read_C() {
  char x;
  if (scanf(" %c", &x) != 1) fail();
  blank_rest();
  return x;
}
static inline S read_S() {
  S s;
  int c = getchar();
  if (c == EOF) fail();
  for (; c != EOF && c != '\n'; c = getchar()) s += c;
  if (!s.empty() && s.back() == '\r') s.pop_back();
  return s;
}
