#include <stdbool.h>
#include <stdio.h>

int main(void) {
  unsigned v_days = 0;
  unsigned v_price = 0;
  unsigned v_before = 0;
  unsigned v_lowest = 0;
  unsigned v_gain = 0;
  unsigned v_rise = 0;
  unsigned v_longest = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_days = w; }
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_before = w; }
  v_lowest = v_before;
  while (v_days > 1u) {
    { unsigned w; if (scanf("%u", &w) != 1) return 3; v_price = w; }
    if (v_price < v_lowest) {
      v_lowest = v_price;
    } else if ((v_price - v_lowest) > v_gain) {
      v_gain = v_price - v_lowest;
    }
    if (v_price > v_before) {
      v_rise = v_rise + 1u;
      if (v_rise > v_longest) {
        v_longest = v_rise;
      }
    } else {
      v_rise = 0u;
    }
    v_before = v_price;
    v_days = v_days - 1u;
  }
  printf("%u\n", v_gain);
  printf("%u\n", v_longest);
  return 0;
}
