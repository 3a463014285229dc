#include <stdbool.h>
#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_i = 0;
  unsigned v_x = 0;
  unsigned v_a = 0;
  unsigned v_b = 0;
  unsigned v_c = 0;
  unsigned v_t = 0;
  unsigned v_steps = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  while (v_i < v_n) {
    v_x = (v_i % 900u) + 100u;
    while ((v_x > 0u) && !(v_x == 495u)) {
      v_a = v_x / 100u;
      v_b = (v_x / 10u) % 10u;
      v_c = v_x % 10u;
      if (v_a < v_b) {
        v_t = v_a;
        v_a = v_b;
        v_b = v_t;
      }
      if (v_b < v_c) {
        v_t = v_b;
        v_b = v_c;
        v_c = v_t;
      }
      if (v_a < v_b) {
        v_t = v_a;
        v_a = v_b;
        v_b = v_t;
      }
      v_x = (((100u * v_a) + (10u * v_b)) + v_c) - (((100u * v_c) + (10u * v_b)) + v_a);
      v_steps = v_steps + 1u;
    }
    v_i = v_i + 1u;
  }
  printf("%u\n", v_steps);
  return 0;
}
