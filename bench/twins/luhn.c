#include <stdbool.h>
#include <stdio.h>

int main(void) {
  unsigned v_limit = 0;
  unsigned v_n = 0;
  unsigned v_x = 0;
  unsigned v_digit = 0;
  unsigned v_sum = 0;
  unsigned v_valid = 0;
  bool v_twice = false;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_limit = w; }
  while (v_n < v_limit) {
    v_x = 400000000u + v_n;
    v_sum = 0u;
    v_twice = false;
    while (v_x > 0u) {
      v_digit = v_x % 10u;
      if (v_twice) {
        v_digit = v_digit * 2u;
        if (v_digit > 9u) {
          v_digit = v_digit - 9u;
        }
      }
      v_sum = v_sum + v_digit;
      v_twice = !v_twice;
      v_x = v_x / 10u;
    }
    if ((v_sum % 10u) == 0u) {
      v_valid = v_valid + 1u;
    }
    v_n = v_n + 1u;
  }
  printf("%u\n", v_valid);
  return 0;
}
