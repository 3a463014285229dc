#include <stdbool.h>
#include <stdio.h>

int main(void) {
  static unsigned v_board[40804];
  static unsigned v_next[40804];
  unsigned v_size = 0;
  unsigned v_generations = 0;
  unsigned v_width = 0;
  unsigned v_generation = 0;
  unsigned v_x = 0;
  unsigned v_y = 0;
  unsigned v_cell = 0;
  unsigned v_around = 0;
  unsigned v_seed = 0;
  unsigned v_alive = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_size = w; }
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_generations = w; }
  v_width = v_size + 2u;
  v_seed = 1u;
  for (v_y = 1u; v_y <= v_size; v_y++) {
    for (v_x = 1u; v_x <= v_size; v_x++) {
      v_seed = (v_seed * 1664525u) + 1013904223u;
      v_board[(v_y * v_width) + v_x] = (v_seed / 65536u) % 2u;
    }
  }
  for (v_generation = 1u; v_generation <= v_generations; v_generation++) {
    for (v_y = 1u; v_y <= v_size; v_y++) {
      for (v_x = 1u; v_x <= v_size; v_x++) {
        v_cell = (v_y * v_width) + v_x;
        v_around = ((((((v_board[(v_cell - v_width) - 1u] + v_board[v_cell - v_width]) + v_board[(v_cell - v_width) + 1u]) + v_board[v_cell - 1u]) + v_board[v_cell + 1u]) + v_board[(v_cell + v_width) - 1u]) + v_board[v_cell + v_width]) + v_board[(v_cell + v_width) + 1u];
        if ((v_around == 3u) || ((v_around == 2u) && (v_board[v_cell] == 1u))) {
          v_next[v_cell] = 1u;
        } else {
          v_next[v_cell] = 0u;
        }
      }
    }
    for (v_cell = 0u; v_cell <= (v_width * v_width) - 1u; v_cell++) {
      v_board[v_cell] = v_next[v_cell];
    }
  }
  for (v_cell = 0u; v_cell <= (v_width * v_width) - 1u; v_cell++) {
    v_alive = v_alive + v_board[v_cell];
  }
  printf("%u\n", v_alive);
  return 0;
}
