#include <stdio.h>

int main(void) {
  unsigned v_limit = 0;
  unsigned v_i = 0;
  unsigned v_sum = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_limit = w; }
  v_i = 1u;
  while (v_i < v_limit) {
    if (((v_i % 3u) == 0u) || ((v_i % 5u) == 0u)) {
      v_sum = v_sum + v_i;
    }
    v_i = v_i + 1u;
  }
  printf("%u\n", v_sum);
  return 0;
}
