#include "basic.h"

int main(void) {
  double v_before = 0;
  double v_h = 0;
  double v_i = 0;
  double v_n = 0;
  double v_roots = 0;
  double v_x = 0;
  double v_y = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_n = w; }
  L20: v_h = 20.0 / nz(v_n);
  L30: v_before = 1.0;
  L40: v_x = (v_i * v_h) - 10.0;
  L50: v_y = ((((v_x - 1.0) * v_x) - 30.0) * v_x) + 5.0;
  L60: if (!((v_y * v_before) < 0.0)) goto L80;
  L70: v_roots = v_roots + 1.0;
  L80: v_before = v_y;
  L90: v_i = v_i + 1.0;
  L100: if (!(v_i < v_n)) goto L120;
  L110: goto L40;
  L120: show(v_roots);
  return 0;
}
