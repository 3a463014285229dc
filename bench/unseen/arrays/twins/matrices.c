#include <stdbool.h>
#include <stdio.h>

int main(void) {
  static unsigned v_a[360000];
  static unsigned v_b[360000];
  static unsigned v_c[360000];
  unsigned v_n = 0;
  unsigned v_i = 0;
  unsigned v_j = 0;
  unsigned v_k = 0;
  unsigned v_sum = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  for (v_i = 0u; v_i <= v_n - 1u; v_i++) {
    for (v_j = 0u; v_j <= v_n - 1u; v_j++) {
      v_a[(v_i * v_n) + v_j] = (v_i + (2u * v_j)) % 10u;
      v_b[(v_i * v_n) + v_j] = ((v_i * v_j) + 1u) % 7u;
    }
  }
  for (v_i = 0u; v_i <= v_n - 1u; v_i++) {
    for (v_j = 0u; v_j <= v_n - 1u; v_j++) {
      v_sum = 0u;
      for (v_k = 0u; v_k <= v_n - 1u; v_k++) {
        v_sum = v_sum + (v_a[(v_i * v_n) + v_k] * v_b[(v_k * v_n) + v_j]);
      }
      v_c[(v_i * v_n) + v_j] = v_sum;
    }
  }
  v_sum = 0u;
  for (v_i = 0u; v_i <= (v_n * v_n) - 1u; v_i++) {
    v_sum = (v_sum * 31u) + v_c[v_i];
  }
  printf("%u\n", v_sum);
  return 0;
}
