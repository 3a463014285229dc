#include "basic.h"

int main(void) {
  double v_i = 0;
  double v_k = 0;
  double v_n = 0;
  double v_power = 0;
  double v_sum = 0;
  double v_total = 0;
  double v_x = 0;
  double v_y = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_n = w; }
  L20: v_x = 1.0 + ((9.0 * v_i) / nz(v_n));
  L30: v_y = (v_x - 1.0) / nz(v_x + 1.0);
  L40: v_power = v_y;
  L50: v_k = 1.0;
  L60: v_sum = 0.0;
  L70: v_sum = v_sum + (v_power / nz(v_k));
  L80: v_power = (v_power * v_y) * v_y;
  L90: v_k = v_k + 2.0;
  L100: if (!(v_power > 0.000000000001)) goto L120;
  L110: goto L70;
  L120: v_total = v_total + (2.0 * v_sum);
  L130: v_i = v_i + 1.0;
  L140: if (!(v_i < v_n)) goto L160;
  L150: goto L20;
  L160: show(v_total / nz(v_n));
  L170: fputs("\n", stdout);
  return 0;
}
