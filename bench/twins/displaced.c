#include <stdbool.h>
#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_m = 0;
  unsigned v_i = 0;
  unsigned v_j = 0;
  unsigned v_k = 0;
  unsigned v_s = 0;
  unsigned v_t = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_m = w; }
  while (v_i < v_n) {
    v_j = 0u;
    v_t = 0u;
    while (v_j < v_m) {
      v_k = 0u;
      while (v_k < 2000u) {
        v_t = v_t + (((v_k * v_k) + v_s) % 1009u);
        v_k = v_k + 1u;
      }
      v_s = (v_s * 3u) + v_t;
      v_j = v_j + 1u;
    }
    v_s = v_s + (v_i * v_i);
    v_i = v_i + 1u;
  }
  printf("%u\n", v_s);
  return 0;
}
