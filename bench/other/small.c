#include <stdio.h>

int main(void) {
  unsigned v_a = 0;
  unsigned v_b = 0;
  unsigned v_rest = 0;
  unsigned v_steps = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_a = w; }
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_b = w; }
  while (v_b > 0u) {
    v_rest = v_a % v_b;
    v_a = v_b;
    v_b = v_rest;
    v_steps = v_steps + 1u;
  }
  if (v_a == 1u) {
    printf("%u\n", v_steps);
  } else {
    printf("%u\n", v_a);
  }
  return 0;
}
