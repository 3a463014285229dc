#include <stdio.h>

int main(void) {
  unsigned v_limit = 0;
  unsigned v_a = 0;
  unsigned v_b = 0;
  unsigned v_x = 0;
  unsigned v_y = 0;
  unsigned v_product = 0;
  unsigned v_right = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_limit = w; }
  v_a = 1u;
  while (!(v_a > v_limit)) {
    v_b = 1u;
    while (!(v_b > v_limit)) {
      v_x = v_a;
      v_y = v_b;
      v_product = 0u;
      while (v_y > 0u) {
        if ((v_y % 2u) == 1u) {
          v_product = v_product + v_x;
        }
        v_x = v_x * 2u;
        v_y = v_y / 2u;
      }
      if (v_product == (v_a * v_b)) {
        v_right = v_right + 1u;
      }
      v_b = v_b + 1u;
    }
    v_a = v_a + 1u;
  }
  printf("%u\n", v_right);
  return 0;
}
