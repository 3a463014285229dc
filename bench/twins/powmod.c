#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_m = 0;
  unsigned v_i = 0;
  unsigned v_base = 0;
  unsigned v_e = 0;
  unsigned v_power = 0;
  unsigned v_sum = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_m = w; }
  while ((v_i < v_n)) {
    v_base = (v_i % v_m);
    v_e = v_i;
    v_power = 1u;
    while ((v_e > 0u)) {
      if (((v_e % 2u) == 1u)) {
        v_power = ((v_power * v_base) % v_m);
      }
      v_base = ((v_base * v_base) % v_m);
      v_e = (v_e / 2u);
    }
    v_sum = (v_sum + v_power);
    v_i = (v_i + 1u);
  }
  printf("%u\n", v_sum);
  return 0;
}
