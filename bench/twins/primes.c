#include <stdio.h>

int main(void) {
  unsigned v_limit = 0;
  unsigned v_n = 0;
  unsigned v_d = 0;
  unsigned v_count = 0;
  _Bool v_prime = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_limit = w; }
  v_n = 2u;
  while ((v_n < v_limit)) {
    v_prime = 1;
    v_d = 2u;
    while ((v_prime && (!((v_d * v_d) > v_n)))) {
      if (((v_n % v_d) == 0u)) {
        v_prime = 0;
      }
      v_d = (v_d + 1u);
    }
    if (v_prime) {
      v_count = (v_count + 1u);
    }
    v_n = (v_n + 1u);
  }
  printf("%u\n", v_count);
  return 0;
}
