// What BASIC-lite's division and remainder mean, in C.
#pragma once
#include "common.h"

static inline double nz(double d) {
  if (d == 0) fail();
  return d;
}
static inline double rem(double a, double b) {
  if (fabs(a) < 2147483647.0 && fabs(b) < 2147483647.0) {
    if (!(int)b) fail();
    return (int)a % (int)b;
  }
  return fmod(trunc(a), nz(trunc(b)));
}
