#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_seed = 0;
  unsigned v_value = 0;
  unsigned v_previous = 0;
  unsigned v_least = 0;
  unsigned v_greatest = 0;
  unsigned v_rise = 0;
  unsigned v_longest = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_seed = w; }
  v_least = 4294967295u;
  while (v_n > 0u) {
    v_seed = v_seed * 1103515245u + 12345u;
    v_value = v_seed / 256u;
    if (v_value < v_least) {
      v_least = v_value;
    }
    if (v_value > v_greatest) {
      v_greatest = v_value;
    }
    if (v_value > v_previous) {
      v_rise = v_rise + 1u;
    } else {
      v_rise = 0u;
    }
    if (v_rise > v_longest) {
      v_longest = v_rise;
    }
    v_previous = v_value;
    v_n = v_n - 1u;
  }
  printf("%u\n", v_least);
  printf("%u\n", v_greatest);
  printf("%u\n", v_longest);
  return 0;
}
