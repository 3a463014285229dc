#include <stdio.h>

int main(void) {
  unsigned v_limit = 0;
  unsigned v_n = 0;
  unsigned v_x = 0;
  unsigned v_digit = 0;
  unsigned v_sum = 0;
  unsigned v_count = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_limit = w; }
  v_n = 1u;
  while (!(v_n > v_limit)) {
    v_x = v_n;
    while (!(v_x == 1u) && !(v_x == 4u)) {
      v_sum = 0u;
      while (v_x > 0u) {
        v_digit = v_x % 10u;
        v_sum = v_sum + (v_digit * v_digit);
        v_x = v_x / 10u;
      }
      v_x = v_sum;
    }
    if (v_x == 1u) {
      v_count = v_count + 1u;
    }
    v_n = v_n + 1u;
  }
  printf("%u\n", v_count);
  return 0;
}
