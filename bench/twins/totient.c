#include <stdio.h>

int main(void) {
  unsigned v_limit = 0;
  unsigned v_n = 0;
  unsigned v_rest = 0;
  unsigned v_p = 0;
  unsigned v_phi = 0;
  unsigned v_sum = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_limit = w; }
  v_n = 1u;
  while (!(v_n > v_limit)) {
    v_rest = v_n;
    v_phi = v_n;
    v_p = 2u;
    while (!((v_p * v_p) > v_rest)) {
      if ((v_rest % v_p) == 0u) {
        while ((v_rest % v_p) == 0u) {
          v_rest = v_rest / v_p;
        }
        v_phi = v_phi - (v_phi / v_p);
      }
      v_p = v_p + 1u;
    }
    if (v_rest > 1u) {
      v_phi = v_phi - (v_phi / v_rest);
    }
    v_sum = v_sum + v_phi;
    v_n = v_n + 1u;
  }
  printf("%u\n", v_sum);
  return 0;
}
