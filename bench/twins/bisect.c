#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_i = 0;
  unsigned v_x = 0;
  unsigned v_lo = 0;
  unsigned v_hi = 0;
  unsigned v_mid = 0;
  unsigned v_sum = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  while (v_i < v_n) {
    v_x = v_i * 2654435761u;
    v_lo = 0u;
    v_hi = 65536u;
    while ((v_hi - v_lo) > 1u) {
      v_mid = (v_lo + v_hi) / 2u;
      if ((v_mid * v_mid) > v_x) {
        v_hi = v_mid;
      } else {
        v_lo = v_mid;
      }
    }
    v_sum = v_sum + v_lo;
    v_i = v_i + 1u;
  }
  printf("%u\n", v_sum);
  return 0;
}
