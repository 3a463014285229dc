#include <stdio.h>

int main(void) {
  unsigned v_limit = 0;
  unsigned v_n = 0;
  unsigned v_x = 0;
  unsigned v_product = 0;
  unsigned v_steps = 0;
  unsigned v_most = 0;
  unsigned v_best = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_limit = w; }
  while (v_n < v_limit) {
    v_x = v_n;
    v_steps = 0u;
    while (v_x > 9u) {
      v_product = 1u;
      while (v_x > 0u) {
        v_product = v_product * (v_x % 10u);
        v_x = v_x / 10u;
      }
      v_x = v_product;
      v_steps = v_steps + 1u;
    }
    if (v_steps > v_most) {
      v_most = v_steps;
      v_best = v_n;
    }
    v_n = v_n + 1u;
  }
  printf("%u\n", v_best);
  printf("%u\n", v_most);
  return 0;
}
