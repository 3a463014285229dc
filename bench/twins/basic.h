// What BASIC-lite's printing, division and remainder mean, in C.
#pragma once
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static void fail(void) {
  fflush(stdout);
  exit(3);
}
static void show(double x) {
  if (x != x)
    printf("nan");
  else
    printf("%.15g", x == 0 ? 0.0 : x);
}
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
