#include <stdbool.h>
#include <stdio.h>

int main(void) {
  unsigned v_games = 0;
  unsigned v_seed = 0;
  unsigned v_roll = 0;
  unsigned v_point = 0;
  unsigned v_wins = 0;
  bool v_playing = false;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_games = w; }
  v_seed = 12345u;
  while (v_games > 0u) {
    v_point = 0u;
    v_playing = true;
    while (v_playing) {
      v_seed = (v_seed * 1103515245u) + 12345u;
      v_roll = ((v_seed / 65536u) % 6u) + 1u;
      v_seed = (v_seed * 1103515245u) + 12345u;
      v_roll = (v_roll + ((v_seed / 65536u) % 6u)) + 1u;
      if (v_point == 0u) {
        if ((v_roll == 7u) || (v_roll == 11u)) {
          v_wins = v_wins + 1u;
          v_playing = false;
        } else if ((v_roll < 4u) || (v_roll == 12u)) {
          v_playing = false;
        } else {
          v_point = v_roll;
        }
      } else if (v_roll == v_point) {
        v_wins = v_wins + 1u;
        v_playing = false;
      } else if (v_roll == 7u) {
        v_playing = false;
      }
    }
    v_games = v_games - 1u;
  }
  printf("%u\n", v_wins);
  return 0;
}
