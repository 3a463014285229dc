#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_i = 0;
  unsigned v_j = 0;
  unsigned v_a = 0;
  unsigned v_b = 0;
  unsigned v_r = 0;
  unsigned v_sum = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  v_i = 1u;
  while ((v_i < v_n)) {
    v_j = 1u;
    while ((v_j < v_n)) {
      v_a = v_i;
      v_b = v_j;
      while ((v_b > 0u)) {
        v_r = (v_a % v_b);
        v_a = v_b;
        v_b = v_r;
      }
      v_sum = (v_sum + v_a);
      v_j = (v_j + 1u);
    }
    v_i = (v_i + 1u);
  }
  printf("%u\n", v_sum);
  return 0;
}
