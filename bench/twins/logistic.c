#include "basic.h"

int main(void) {
  double v_i = 0;
  double v_last = 0;
  double v_r = 0;
  double v_rates = 0;
  double v_settled = 0;
  double v_x = 0;
  double v_year = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_rates = w; }
  L20: v_r = 2.5 + ((1.5 * v_i) / nz(v_rates));
  L30: v_x = 0.2;
  L40: v_year = 0.0;
  L50: v_last = v_x;
  L60: v_x = (v_r * v_x) * (1.0 - v_x);
  L70: v_year = v_year + 1.0;
  L80: if (!(v_year < 500.0)) goto L100;
  L90: goto L50;
  L100: if (!(((v_x - v_last) < 0.000001) && ((v_last - v_x) < 0.000001))) goto L120;
  L110: v_settled = v_settled + 1.0;
  L120: v_i = v_i + 1.0;
  L130: if (!(v_i < v_rates)) goto L150;
  L140: goto L20;
  L150: show(v_settled);
  L160: fputs("\n", stdout);
  return 0;
}
