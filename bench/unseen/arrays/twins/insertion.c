#include <stdbool.h>
#include <stdio.h>

int main(void) {
  static unsigned v_a[50000];
  unsigned v_n = 0;
  unsigned v_i = 0;
  unsigned v_j = 0;
  unsigned v_key = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  for (v_i = 0u; v_i <= v_n - 1u; v_i++) {
    { unsigned w; if (scanf("%u", &w) != 1) return 3; v_a[v_i] = w; }
  }
  for (v_i = 1u; v_i <= v_n - 1u; v_i++) {
    v_key = v_a[v_i];
    v_j = v_i;
    while ((v_j > 0u) && (v_a[v_j - 1u] > v_key)) {
      v_a[v_j] = v_a[v_j - 1u];
      v_j = v_j - 1u;
    }
    v_a[v_j] = v_key;
  }
  for (v_i = 0u; v_i <= v_n - 1u; v_i++) {
    printf("%u\n", v_a[v_i]);
  }
  return 0;
}
