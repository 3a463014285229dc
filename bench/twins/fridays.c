#include <stdio.h>

int main(void) {
  unsigned v_last = 0;
  unsigned v_year = 0;
  unsigned v_month = 0;
  unsigned v_m = 0;
  unsigned v_y = 0;
  unsigned v_day = 0;
  unsigned v_count = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_last = w; }
  v_year = 1583u;
  while (!(v_year > v_last)) {
    v_month = 1u;
    while (v_month < 13u) {
      v_m = v_month;
      v_y = v_year;
      if (v_m < 3u) {
        v_m = v_m + 12u;
        v_y = v_y - 1u;
      }
      v_day = (((((13u + ((13u * (v_m + 1u)) / 5u)) + v_y) + (v_y / 4u)) - (v_y / 100u)) + (v_y / 400u)) % 7u;
      if (v_day == 6u) {
        v_count = v_count + 1u;
      }
      v_month = v_month + 1u;
    }
    v_year = v_year + 1u;
  }
  printf("%u\n", v_count);
  return 0;
}
