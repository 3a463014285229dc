#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_i = 0;
  unsigned v_low = 0;
  unsigned v_high = 0;
  unsigned v_middle = 0;
  unsigned v_sum = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  while (v_i < v_n) {
    v_low = 0u;
    v_high = 65536u;
    while (v_high - v_low > 1u) {
      v_middle = (v_low + v_high) / 2u;
      if (v_middle * v_middle > v_i) {
        v_high = v_middle;
      } else {
        v_low = v_middle;
      }
    }
    v_sum = v_sum + v_low;
    v_i = v_i + 1u;
  }
  printf("%u\n", v_sum);
  return 0;
}
