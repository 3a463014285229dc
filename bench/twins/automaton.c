#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_seed = 0;
  unsigned v_state = 0;
  unsigned v_found = 0;
  _Bool v_one = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_seed = w; }
  while (v_n > 0u) {
    v_seed = v_seed * 22695477u + 1u;
    v_one = v_seed / 1048576u % 2u == 1u;
    if (v_state == 0u) {
      if (v_one) {
        v_state = 1u;
      }
    } else if (v_state == 1u) {
      if (! v_one) {
        v_state = 2u;
      }
    } else if (v_state == 2u) {
      if (v_one) {
        v_state = 3u;
      } else {
        v_state = 0u;
      }
    } else if (v_one) {
      v_found = v_found + 1u;
      v_state = 1u;
    } else {
      v_state = 2u;
    }
    v_n = v_n - 1u;
  }
  printf("%u\n", v_found);
  return 0;
}
