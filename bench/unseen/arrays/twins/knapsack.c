#include <stdbool.h>
#include <stdio.h>

int main(void) {
  static unsigned v_best[100001];
  unsigned v_items = 0;
  unsigned v_capacity = 0;
  unsigned v_i = 0;
  unsigned v_weight = 0;
  unsigned v_value = 0;
  unsigned v_room = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_items = w; }
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_capacity = w; }
  for (v_i = 1u; v_i <= v_items; v_i++) {
    { unsigned w; if (scanf("%u", &w) != 1) return 3; v_weight = w; }
    { unsigned w; if (scanf("%u", &w) != 1) return 3; v_value = w; }
    v_room = v_capacity;
    while (!(v_room < v_weight)) {
      if ((v_best[v_room - v_weight] + v_value) > v_best[v_room]) {
        v_best[v_room] = v_best[v_room - v_weight] + v_value;
      }
      v_room = v_room - 1u;
    }
  }
  printf("%u\n", v_best[v_capacity]);
  return 0;
}
