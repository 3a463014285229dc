#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_i = 0;
  unsigned v_j = 0;
  unsigned v_s = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  while (v_i < v_n) {
    v_j = 0u;
    while (v_j < v_i) {
      v_s = (v_s + (v_j * v_j)) + (3u * v_j);
      v_j = v_j + 1u;
    }
    v_s = v_s / 3u;
    v_i = v_i + 1u;
  }
  printf("%u\n", v_s);
  return 0;
}
