#include "basic.h"

int main(void) {
  double v_a = 0;
  double v_ci = 0;
  double v_col = 0;
  double v_cr = 0;
  double v_i = 0;
  double v_n = 0;
  double v_row = 0;
  double v_size = 0;
  double v_t = 0;
  double v_total = 0;
  double v_x = 0;
  double v_y = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_size = w; }
  L20: v_row = 0.0;
  L30: v_total = 0.0;
  L40: v_col = 0.0;
  L50: v_cr = (double)(((double)(v_col * 3.0) / nz(v_size)) - 2.0);
  L60: v_ci = (double)(((double)(v_row * 2.0) / nz(v_size)) - 1.0);
  L70: v_x = v_y = v_n = 0.0;
  L80: v_t = (double)((double)((double)(v_x * v_x) - (double)(v_y * v_y)) + v_cr);
  L90: v_y = (double)((double)((double)(2.0 * v_x) * v_y) + v_ci);
  L100: v_x = v_t;
  L110: v_n = (double)(v_n + 1.0);
  L120: if (!(double)((double)(v_n < 200.0) && (double)((double)((double)(v_x * v_x) + (double)(v_y * v_y)) <= 4.0))) goto L140;
  L130: goto L80;
  L140: v_total = (double)(v_total + v_n);
  L150: v_col = (double)(v_col + 1.0);
  L160: if (!(double)(v_col < v_size)) goto L180;
  L170: goto L50;
  L180: v_row = (double)(v_row + 1.0);
  L190: if (!(double)(v_row < v_size)) goto L210;
  L200: goto L40;
  L210: show(v_total);
  L220: fputs("\n", stdout);
  end: return 0;
}
