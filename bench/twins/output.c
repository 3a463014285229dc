#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_x = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  while ((v_n > 0u)) {
    v_x = ((v_x * 69069u) + 1u);
    printf("%u\n", v_x);
    v_n = (v_n - 1u);
  }
  return 0;
}
