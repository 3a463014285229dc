#include <stdbool.h>
#include <stdio.h>

int main(void) {
  unsigned v_runners = 0;
  unsigned v_i = 0;
  unsigned v_hours = 0;
  unsigned v_minutes = 0;
  unsigned v_seconds = 0;
  unsigned v_total = 0;
  unsigned v_first = 0;
  unsigned v_second = 0;
  unsigned v_winner = 0;
  unsigned v_quick = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_runners = w; }
  v_first = 86400u;
  v_second = 86400u;
  v_i = 1u;
  while (!(v_i > v_runners)) {
    { unsigned w; if (scanf("%u", &w) != 1) return 3; v_hours = w; }
    { unsigned w; if (scanf("%u", &w) != 1) return 3; v_minutes = w; }
    { unsigned w; if (scanf("%u", &w) != 1) return 3; v_seconds = w; }
    v_total = (((v_hours * 60u) + v_minutes) * 60u) + v_seconds;
    if (v_total < v_first) {
      v_second = v_first;
      v_first = v_total;
      v_winner = v_i;
    } else if (v_total < v_second) {
      v_second = v_total;
    }
    if (v_total < (3u * 3600u)) {
      v_quick = v_quick + 1u;
    }
    v_i = v_i + 1u;
  }
  printf("%u\n", v_winner);
  printf("%u\n", v_first);
  printf("%u\n", v_second);
  printf("%u\n", v_quick);
  return 0;
}
