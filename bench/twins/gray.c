#include <stdio.h>

int main(void) {
  unsigned v_limit = 0;
  unsigned v_n = 0;
  unsigned v_x = 0;
  unsigned v_bit = 0;
  unsigned v_code = 0;
  unsigned v_sum = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_limit = w; }
  while (v_n < v_limit) {
    v_x = v_n;
    v_bit = 1u;
    v_code = 0u;
    while (v_x > 0u) {
      if (!((v_x % 2u) == ((v_x / 2u) % 2u))) {
        v_code = v_code + v_bit;
      }
      v_bit = v_bit * 2u;
      v_x = v_x / 2u;
    }
    v_sum = v_sum + v_code;
    v_n = v_n + 1u;
  }
  printf("%u\n", v_sum);
  return 0;
}
