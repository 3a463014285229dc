#include <stdbool.h>
#include <stdio.h>

int main(void) {
  unsigned v_limit = 0;
  unsigned v_n = 0;
  unsigned v_p = 0;
  unsigned v_d = 0;
  unsigned v_largest = 0;
  unsigned v_best = 0;
  bool v_found = false;
  bool v_prime = false;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_limit = w; }
  v_n = 6u;
  while (v_n < v_limit) {
    v_p = 1u;
    v_found = false;
    while (!v_found) {
      v_p = v_p + 2u;
      v_prime = true;
      v_d = 3u;
      while (v_prime && !((v_d * v_d) > v_p)) {
        if ((v_p % v_d) == 0u) {
          v_prime = false;
        }
        v_d = v_d + 2u;
      }
      v_d = 3u;
      while (v_prime && !((v_d * v_d) > (v_n - v_p))) {
        if (((v_n - v_p) % v_d) == 0u) {
          v_prime = false;
        }
        v_d = v_d + 2u;
      }
      v_found = v_prime;
    }
    if (v_p > v_largest) {
      v_largest = v_p;
      v_best = v_n;
    }
    v_n = v_n + 2u;
  }
  printf("%u\n", v_best);
  printf("%u\n", v_largest);
  return 0;
}
