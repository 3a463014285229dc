#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_i = 0;
  unsigned v_x = 0;
  unsigned v_d = 0;
  unsigned v_s = 0;
  unsigned v_count = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  while (v_i < v_n) {
    v_x = v_i;
    v_s = 0u;
    while (v_x > 0u) {
      v_d = v_x % 10u;
      v_s = v_s + ((v_d * v_d) * v_d);
      v_x = v_x / 10u;
    }
    if ((v_s % 7u) == (v_i % 7u)) {
      v_count = v_count + 1u;
    }
    v_i = v_i + 1u;
  }
  printf("%u\n", v_count);
  return 0;
}
