#include <stdbool.h>
#include <stdio.h>

int main(void) {
  unsigned v_limit = 0;
  unsigned v_n = 0;
  unsigned v_a = 0;
  unsigned v_b = 0;
  unsigned v_ways = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_limit = w; }
  v_n = 1u;
  while (v_n < v_limit) {
    v_ways = 0u;
    v_a = 1u;
    while (!((((2u * v_a) * v_a) * v_a) > v_n)) {
      v_b = v_a;
      while ((((v_a * v_a) * v_a) + ((v_b * v_b) * v_b)) < v_n) {
        v_b = v_b + 1u;
      }
      if ((((v_a * v_a) * v_a) + ((v_b * v_b) * v_b)) == v_n) {
        v_ways = v_ways + 1u;
      }
      v_a = v_a + 1u;
    }
    if (v_ways > 1u) {
      printf("%u\n", v_n);
    }
    v_n = v_n + 1u;
  }
  return 0;
}
