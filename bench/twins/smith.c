#include <stdbool.h>
#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_i = 0;
  unsigned v_x = 0;
  unsigned v_p = 0;
  unsigned v_t = 0;
  unsigned v_own = 0;
  unsigned v_parts = 0;
  unsigned v_factors = 0;
  unsigned v_count = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  v_i = 2u;
  while (v_i < v_n) {
    v_own = 0u;
    v_t = v_i;
    while (v_t > 0u) {
      v_own = v_own + (v_t % 10u);
      v_t = v_t / 10u;
    }
    v_x = v_i;
    v_p = 2u;
    v_parts = 0u;
    v_factors = 0u;
    while (v_x > 1u) {
      if ((v_p * v_p) > v_x) {
        v_p = v_x;
      }
      if ((v_x % v_p) == 0u) {
        v_x = v_x / v_p;
        v_factors = v_factors + 1u;
        v_t = v_p;
        while (v_t > 0u) {
          v_parts = v_parts + (v_t % 10u);
          v_t = v_t / 10u;
        }
      } else {
        v_p = v_p + 1u;
      }
    }
    if ((v_factors > 1u) && (v_own == v_parts)) {
      v_count = v_count + 1u;
    }
    v_i = v_i + 1u;
  }
  printf("%u\n", v_count);
  return 0;
}
