#include <stdbool.h>
#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_i = 0;
  unsigned v_rest = 0;
  unsigned v_digit = 0;
  unsigned v_right = 0;
  unsigned v_count = 0;
  bool v_rises = false;
  bool v_falls = false;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  while (v_i < v_n) {
    v_rises = false;
    v_falls = false;
    v_right = v_i % 10u;
    v_rest = v_i / 10u;
    while (v_rest > 0u) {
      v_digit = v_rest % 10u;
      if (v_digit < v_right) {
        v_rises = true;
      } else if (v_digit > v_right) {
        v_falls = true;
      }
      v_right = v_digit;
      v_rest = v_rest / 10u;
    }
    if (v_rises && v_falls) {
      v_count = v_count + 1u;
    }
    v_i = v_i + 1u;
  }
  printf("%u\n", v_count);
  return 0;
}
