#include <stdio.h>

int main(void) {
  unsigned v_people = 0;
  unsigned v_step = 0;
  unsigned v_size = 0;
  unsigned v_place = 0;
  unsigned v_first = 0;
  unsigned v_sum = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_people = w; }
  v_step = 2u;
  while (!(v_step > v_people)) {
    v_place = 0u;
    v_size = 2u;
    while (!(v_size > v_people)) {
      v_place = (v_place + v_step) % v_size;
      v_size = v_size + 1u;
    }
    if (v_place == 0u) {
      v_first = v_first + 1u;
    }
    v_sum = (v_sum + v_place) + 1u;
    v_step = v_step + 1u;
  }
  printf("%u\n", v_first);
  printf("%u\n", v_sum);
  return 0;
}
