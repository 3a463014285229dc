#include <stdbool.h>
#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_y = 0;
  unsigned v_m = 0;
  unsigned v_d = 0;
  unsigned v_last = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  v_y = 1u;
  v_m = 1u;
  v_d = 1u;
  while (v_n > 0u) {
    if (v_m == 2u) {
      if (((v_y % 4u) == 0u) && (((v_y % 100u) > 0u) || ((v_y % 400u) == 0u))) {
        v_last = 29u;
      } else {
        v_last = 28u;
      }
    } else if ((((v_m == 4u) || (v_m == 6u)) || (v_m == 9u)) || (v_m == 11u)) {
      v_last = 30u;
    } else {
      v_last = 31u;
    }
    if (v_d < v_last) {
      v_d = v_d + 1u;
    } else if (v_m < 12u) {
      v_d = 1u;
      v_m = v_m + 1u;
    } else {
      v_d = 1u;
      v_m = 1u;
      v_y = v_y + 1u;
    }
    v_n = v_n - 1u;
  }
  printf("%u\n", v_y);
  printf("%u\n", v_m);
  printf("%u\n", v_d);
  return 0;
}
