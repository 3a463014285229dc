#include "basic.h"

int main(void) {
  double v_i = 0;
  double v_n = 0;
  double v_slope = 0;
  double v_sx = 0;
  double v_sxx = 0;
  double v_sxy = 0;
  double v_sy = 0;
  double v_x = 0;
  double v_y = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_n = w; }
  L20: { double w; if (scanf("%lf", &w) != 1) fail(); v_x = w; }
  L30: { double w; if (scanf("%lf", &w) != 1) fail(); v_y = w; }
  L40: v_sx = v_sx + v_x;
  L50: v_sy = v_sy + v_y;
  L60: v_sxx = v_sxx + (v_x * v_x);
  L70: v_sxy = v_sxy + (v_x * v_y);
  L80: v_i = v_i + 1.0;
  L90: if (!(v_i < v_n)) goto L110;
  L100: goto L20;
  L110: v_slope = ((v_n * v_sxy) - (v_sx * v_sy)) / nz((v_n * v_sxx) - (v_sx * v_sx));
  L120: show(v_slope);
  L130: fputs(" ", stdout);
  L140: show((v_sy - (v_slope * v_sx)) / nz(v_n));
  L150: fputs("\n", stdout);
  return 0;
}
