#include <stdbool.h>
#include <stdio.h>

int main(void) {
  static unsigned v_crossed[10000001];
  unsigned v_n = 0;
  unsigned v_i = 0;
  unsigned v_j = 0;
  unsigned v_count = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  v_i = 2u;
  while (!((v_i * v_i) > v_n)) {
    if (v_crossed[v_i] == 0u) {
      v_j = v_i * v_i;
      while (!(v_j > v_n)) {
        v_crossed[v_j] = 1u;
        v_j = v_j + v_i;
      }
    }
    v_i = v_i + 1u;
  }
  for (v_i = 2u; v_i <= v_n; v_i++) {
    if (v_crossed[v_i] == 0u) {
      v_count = v_count + 1u;
    }
  }
  printf("%u\n", v_count);
  return 0;
}
