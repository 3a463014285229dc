#include <stdbool.h>
#include <stdio.h>

int main(void) {
  static unsigned v_column[21];
  unsigned v_n = 0;
  unsigned v_row = 0;
  unsigned v_other = 0;
  unsigned v_ways = 0;
  bool v_safe = false;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  v_row = 1u;
  while (v_row > 0u) {
    v_column[v_row] = v_column[v_row] + 1u;
    if (v_column[v_row] > v_n) {
      v_column[v_row] = 0u;
      v_row = v_row - 1u;
    } else {
      v_safe = true;
      for (v_other = 1u; v_other <= v_row - 1u; v_other++) {
        if (((v_column[v_other] == v_column[v_row]) || ((v_column[v_other] + v_other) == (v_column[v_row] + v_row))) || ((v_column[v_other] + v_row) == (v_column[v_row] + v_other))) {
          v_safe = false;
        }
      }
      if (v_safe && (v_row == v_n)) {
        v_ways = v_ways + 1u;
      } else if (v_safe) {
        v_row = v_row + 1u;
      }
    }
  }
  printf("%u\n", v_ways);
  return 0;
}
