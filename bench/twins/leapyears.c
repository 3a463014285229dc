#include <stdio.h>

int main(void) {
  unsigned v_last = 0;
  unsigned v_year = 0;
  unsigned v_days = 0;
  unsigned v_mondays = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_last = w; }
  v_year = 1u;
  while (v_year < v_last) {
    if (v_days % 7u == 0u) {
      v_mondays = v_mondays + 1u;
    }
    if ((v_year % 4u == 0u && ! (v_year % 100u == 0u)) || v_year % 400u == 0u) {
      v_days = v_days + 366u;
    } else {
      v_days = v_days + 365u;
    }
    v_year = v_year + 1u;
  }
  printf("%u\n", v_days);
  printf("%u\n", v_mondays);
  return 0;
}
