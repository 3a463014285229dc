#include <stdbool.h>
#include <stdio.h>

int main(void) {
  unsigned v_longest = 0;
  unsigned v_fence = 0;
  unsigned v_side = 0;
  unsigned v_area = 0;
  unsigned v_best = 0;
  unsigned v_total = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_longest = w; }
  v_fence = 3u;
  while (!(v_fence > v_longest)) {
    v_best = 0u;
    v_side = 1u;
    while ((2u * v_side) < v_fence) {
      v_area = v_side * (v_fence - (2u * v_side));
      if (v_area > v_best) {
        v_best = v_area;
      }
      v_side = v_side + 1u;
    }
    v_total = (v_total + v_best) % 1000000007u;
    v_fence = v_fence + 1u;
  }
  printf("%u\n", v_total);
  return 0;
}
