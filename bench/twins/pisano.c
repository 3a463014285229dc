#include <stdio.h>

int main(void) {
  unsigned v_limit = 0;
  unsigned v_m = 0;
  unsigned v_a = 0;
  unsigned v_b = 0;
  unsigned v_next = 0;
  unsigned v_period = 0;
  unsigned v_total = 0;
  _Bool v_back = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_limit = w; }
  v_m = 2u;
  while (v_m < v_limit) {
    v_a = 0u;
    v_b = 1u;
    v_period = 0u;
    v_back = 0;
    while (! v_back) {
      v_next = (v_a + v_b) % v_m;
      v_a = v_b;
      v_b = v_next;
      v_period = v_period + 1u;
      v_back = v_a == 0u && v_b == 1u;
    }
    v_total = v_total + v_period;
    v_m = v_m + 1u;
  }
  printf("%u\n", v_total);
  return 0;
}
