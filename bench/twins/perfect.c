#include <stdio.h>

int main(void) {
  unsigned v_limit = 0;
  unsigned v_n = 0;
  unsigned v_d = 0;
  unsigned v_sum = 0;
  unsigned v_abundant = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_limit = w; }
  v_n = 2u;
  while (v_n < v_limit) {
    v_sum = 0u;
    v_d = 1u;
    while (! (v_d > v_n / 2u)) {
      if (v_n % v_d == 0u) {
        v_sum = v_sum + v_d;
      }
      v_d = v_d + 1u;
    }
    if (v_sum == v_n) {
      printf("%u\n", v_n);
    } else if (v_sum > v_n) {
      v_abundant = v_abundant + 1u;
    }
    v_n = v_n + 1u;
  }
  printf("%u\n", v_abundant);
  return 0;
}
