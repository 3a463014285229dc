#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_a = 0;
  unsigned v_b = 0;
  unsigned v_c = 0;
  unsigned v_count = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  while (!((v_a * 50u) > v_n)) {
    v_b = 0u;
    while (!(((v_a * 50u) + (v_b * 20u)) > v_n)) {
      v_c = 0u;
      while (!((((v_a * 50u) + (v_b * 20u)) + (v_c * 10u)) > v_n)) {
        if (((((v_n - (v_a * 50u)) - (v_b * 20u)) - (v_c * 10u)) % 3u) == 0u) {
          v_count = v_count + 1u;
        }
        v_c = v_c + 1u;
      }
      v_b = v_b + 1u;
    }
    v_a = v_a + 1u;
  }
  printf("%u\n", v_count);
  return 0;
}
