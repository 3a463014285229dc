#include <stdio.h>

int main(void) {
  unsigned v_limit = 0;
  unsigned v_a = 0;
  unsigned v_b = 0;
  unsigned v_d = 0;
  unsigned v_back = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_limit = w; }
  v_a = 2u;
  while (v_a < v_limit) {
    v_b = 1u;
    v_d = 2u;
    while ((v_d * v_d) < v_a) {
      if ((v_a % v_d) == 0u) {
        v_b = (v_b + v_d) + (v_a / v_d);
      }
      v_d = v_d + 1u;
    }
    if ((v_d * v_d) == v_a) {
      v_b = v_b + v_d;
    }
    if (v_b > v_a) {
      v_back = 1u;
      v_d = 2u;
      while ((v_d * v_d) < v_b) {
        if ((v_b % v_d) == 0u) {
          v_back = (v_back + v_d) + (v_b / v_d);
        }
        v_d = v_d + 1u;
      }
      if ((v_d * v_d) == v_b) {
        v_back = v_back + v_d;
      }
      if (v_back == v_a) {
        printf("%u\n", v_a);
        printf("%u\n", v_b);
      }
    }
    v_a = v_a + 1u;
  }
  return 0;
}
