#include <stdbool.h>
#include <stdio.h>

int main(void) {
  static unsigned v_a[20001];
  static unsigned v_b[20001];
  static unsigned v_above[20001];
  static unsigned v_row[20001];
  unsigned v_n = 0;
  unsigned v_i = 0;
  unsigned v_j = 0;
  unsigned v_seed = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  v_seed = 5u;
  for (v_i = 1u; v_i <= v_n; v_i++) {
    v_seed = (v_seed * 1103515245u) + 12345u;
    v_a[v_i] = (v_seed / 65536u) % 4u;
    v_seed = (v_seed * 1103515245u) + 12345u;
    v_b[v_i] = (v_seed / 65536u) % 4u;
  }
  for (v_i = 1u; v_i <= v_n; v_i++) {
    for (v_j = 1u; v_j <= v_n; v_j++) {
      if (v_a[v_i] == v_b[v_j]) {
        v_row[v_j] = v_above[v_j - 1u] + 1u;
      } else {
        v_row[v_j] = (v_above[v_j] > v_row[v_j - 1u]) ? v_above[v_j] : v_row[v_j - 1u];
      }
    }
    for (v_j = 1u; v_j <= v_n; v_j++) {
      v_above[v_j] = v_row[v_j];
    }
  }
  printf("%u\n", v_row[v_n]);
  return 0;
}
