#include <stdio.h>

int main(void) {
  unsigned v_r = 0;
  unsigned v_x = 0;
  unsigned v_y = 0;
  unsigned v_inside = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_r = w; }
  while ((v_x < v_r)) {
    v_y = 0u;
    while ((v_y < v_r)) {
      if ((((v_x * v_x) + (v_y * v_y)) < (v_r * v_r))) {
        v_inside = (v_inside + 1u);
      }
      v_y = (v_y + 1u);
    }
    v_x = (v_x + 1u);
  }
  printf("%u\n", v_inside);
  return 0;
}
