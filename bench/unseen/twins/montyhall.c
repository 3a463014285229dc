#include <stdbool.h>
#include <stdio.h>

int main(void) {
  unsigned v_games = 0;
  unsigned v_seed = 0;
  unsigned v_car = 0;
  unsigned v_pick = 0;
  unsigned v_opened = 0;
  unsigned v_stays = 0;
  unsigned v_switches = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_games = w; }
  v_seed = 2024u;
  while (v_games > 0u) {
    v_seed = (v_seed * 1664525u) + 1013904223u;
    v_car = (v_seed / 65536u) % 3u;
    v_seed = (v_seed * 1664525u) + 1013904223u;
    v_pick = (v_seed / 65536u) % 3u;
    v_opened = 0u;
    while ((v_opened == v_car) || (v_opened == v_pick)) {
      v_opened = v_opened + 1u;
    }
    if (v_pick == v_car) {
      v_stays = v_stays + 1u;
    }
    if (((3u - v_pick) - v_opened) == v_car) {
      v_switches = v_switches + 1u;
    }
    v_games = v_games - 1u;
  }
  printf("%u\n", v_stays);
  printf("%u\n", v_switches);
  return 0;
}
