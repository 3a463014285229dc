#include <stdio.h>

int main(void) {
  unsigned v_limit = 0;
  unsigned v_d = 0;
  unsigned v_rest = 0;
  unsigned v_length = 0;
  unsigned v_longest = 0;
  unsigned v_best = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_limit = w; }
  v_d = 3u;
  while (v_d < v_limit) {
    if (!((v_d % 2u) == 0u) && !((v_d % 5u) == 0u)) {
      v_rest = 10u % v_d;
      v_length = 1u;
      while (!(v_rest == 1u)) {
        v_rest = (v_rest * 10u) % v_d;
        v_length = v_length + 1u;
      }
      if (v_length > v_longest) {
        v_longest = v_length;
        v_best = v_d;
      }
    }
    v_d = v_d + 1u;
  }
  printf("%u\n", v_best);
  printf("%u\n", v_longest);
  return 0;
}
