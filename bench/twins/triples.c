#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_a = 0;
  unsigned v_b = 0;
  unsigned v_c = 0;
  unsigned v_count = 0;
  unsigned v_perimeters = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  v_a = 1u;
  while (v_a < v_n) {
    v_b = v_a;
    while (v_b < v_n) {
      v_c = v_b;
      while (v_c < v_n) {
        if (v_a * v_a + v_b * v_b == v_c * v_c) {
          v_count = v_count + 1u;
          v_perimeters = v_perimeters + v_a + v_b + v_c;
        }
        v_c = v_c + 1u;
      }
      v_b = v_b + 1u;
    }
    v_a = v_a + 1u;
  }
  printf("%u\n", v_count);
  printf("%u\n", v_perimeters);
  return 0;
}
