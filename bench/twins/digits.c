#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_i = 0;
  unsigned v_x = 0;
  unsigned v_sum = 0;
  unsigned v_mirror = 0;
  unsigned v_count = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  while ((v_i < v_n)) {
    v_x = v_i;
    v_sum = 0u;
    v_mirror = 0u;
    while ((v_x > 0u)) {
      v_sum = (v_sum + (v_x % 10u));
      v_mirror = ((v_mirror * 10u) + (v_x % 10u));
      v_x = (v_x / 10u);
    }
    if (((v_mirror == v_i) || ((v_sum % 7u) == 0u))) {
      v_count = (v_count + 1u);
    }
    v_i = (v_i + 1u);
  }
  printf("%u\n", v_count);
  return 0;
}
