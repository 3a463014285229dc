// How BASIC-lite and Pseudo stop on an error and print a real number, in C.
#pragma once
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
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
