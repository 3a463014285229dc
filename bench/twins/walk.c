#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_seed = 0;
  unsigned v_move = 0;
  unsigned v_x = 0;
  unsigned v_y = 0;
  unsigned v_hits = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_seed = w; }
  while ((v_n > 0u)) {
    v_seed = ((v_seed * 1664525u) + 1013904223u);
    v_move = ((v_seed / 65536u) % 5u);
    if ((v_move == 0u)) {
      v_x = (v_x + 1u);
    } else if ((v_move == 1u)) {
      v_x = (v_x - 1u);
    } else if ((v_move == 2u)) {
      v_y = (v_y + 1u);
    } else if ((v_move == 3u)) {
      v_y = (v_y - 1u);
    } else {
      v_hits = (v_hits + (v_x % 3u));
    }
    v_n = (v_n - 1u);
  }
  printf("%u\n", v_x);
  printf("%u\n", v_y);
  printf("%u\n", v_hits);
  return 0;
}
