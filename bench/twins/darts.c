#include "basic.h"

int main(void) {
  double v_hits = 0;
  double v_i = 0;
  double v_other = 0;
  double v_seed = 0;
  double v_throws = 0;
  double v_x = 0;
  double v_y = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_throws = w; }
  L20: { double w; if (scanf("%lf", &w) != 1) fail(); v_seed = w; }
  L30: v_seed = rem((v_seed * 171.0 + 11213.0), 53125.0);
  L40: v_x = v_seed / 53125.0;
  L50: v_other = rem((v_other * 421.0 + 17117.0), 81000.0);
  L60: v_y = v_other / 81000.0;
  L70: if (!(v_x * v_x + v_y * v_y < 1.0)) goto L90;
  L80: v_hits = v_hits + 1.0;
  L90: v_i = v_i + 1.0;
  L100: if (!(v_i < v_throws)) goto L120;
  L110: goto L30;
  L120: show(4.0 * v_hits / nz(v_throws));
  L130: fputs("\n", stdout);
  return 0;
}
