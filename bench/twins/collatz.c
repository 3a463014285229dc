#include <stdio.h>

int main(void) {
  unsigned v_limit = 0;
  unsigned v_rounds = 0;
  unsigned v_start = 0;
  unsigned v_x = 0;
  unsigned v_steps = 0;
  unsigned v_best = 0;
  unsigned v_total = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_limit = w; }
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_rounds = w; }
  while ((v_rounds > 0u)) {
    v_start = 1u;
    while ((v_start < (v_limit - v_rounds))) {
      v_x = v_start;
      v_steps = 0u;
      while ((v_x > 1u)) {
        if (((v_x % 2u) == 0u)) {
          v_x = (v_x / 2u);
        } else {
          v_x = ((3u * v_x) + 1u);
        }
        v_steps = (v_steps + 1u);
      }
      if ((v_steps > v_best)) {
        v_best = v_steps;
      }
      v_total = (v_total + v_steps);
      v_start = (v_start + 1u);
    }
    v_rounds = (v_rounds - 1u);
  }
  printf("%u\n", v_best);
  printf("%u\n", v_total);
  return 0;
}
