#include "pseudo.h"

int main() {
  I v_n{};
  I v_i{};
  R v_x{};
  R v_area{};
  v_n = read_I();
  while (v_i < v_n) {
    v_x = ((R)((R)v_i + (0.5)) / v_n);
    v_area = ((R)v_area + ((R)(4.0) / ((R)(1.0) + ((R)v_x * v_x))));
    v_i = (I)((unsigned)v_i + (unsigned)(I)(1));
  }
  show(((R)v_area / v_n));
  fputs(S("\n").c_str(), stdout);
}
