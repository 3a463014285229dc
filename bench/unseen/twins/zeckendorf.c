#include <stdbool.h>
#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_i = 0;
  unsigned v_rest = 0;
  unsigned v_a = 0;
  unsigned v_b = 0;
  unsigned v_next = 0;
  unsigned v_terms = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  v_i = 1u;
  while (!(v_i > v_n)) {
    v_rest = v_i;
    while (v_rest > 0u) {
      v_a = 1u;
      v_b = 2u;
      while (!(v_b > v_rest)) {
        v_next = v_a + v_b;
        v_a = v_b;
        v_b = v_next;
      }
      v_rest = v_rest - v_a;
      v_terms = v_terms + 1u;
    }
    v_i = v_i + 1u;
  }
  printf("%u\n", v_terms);
  return 0;
}
