#include <stdbool.h>
#include <stdio.h>

int main(void) {
  static unsigned v_a[100000];
  unsigned v_n = 0;
  unsigned v_queries = 0;
  unsigned v_i = 0;
  unsigned v_seed = 0;
  unsigned v_wanted = 0;
  unsigned v_low = 0;
  unsigned v_high = 0;
  unsigned v_middle = 0;
  unsigned v_found = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_queries = w; }
  v_seed = 99u;
  for (v_i = 1u; v_i <= v_n - 1u; v_i++) {
    v_seed = (v_seed * 1664525u) + 1013904223u;
    v_a[v_i] = (v_a[v_i - 1u] + ((v_seed / 65536u) % 9u)) + 1u;
  }
  for (v_i = 1u; v_i <= v_queries; v_i++) {
    v_seed = (v_seed * 1664525u) + 1013904223u;
    v_wanted = (v_seed / 256u) % (v_a[v_n - 1u] + 1u);
    v_low = 0u;
    v_high = v_n - 1u;
    while (v_low < v_high) {
      v_middle = (v_low + v_high) / 2u;
      if (v_a[v_middle] < v_wanted) {
        v_low = v_middle + 1u;
      } else {
        v_high = v_middle;
      }
    }
    if (v_a[v_low] == v_wanted) {
      v_found = v_found + 1u;
    }
  }
  printf("%u\n", v_found);
  return 0;
}
