#include "basic.h"

int main(void) {
  double v_high = 0;
  double v_limit = 0;
  double v_low = 0;
  double v_middle = 0;
  double v_n = 0;
  double v_sum = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_limit = w; }
  L20: v_n = 1.0;
  L30: v_low = 0.0;
  L40: v_high = v_n;
  L50: v_middle = (v_low + v_high) / 2.0;
  L60: if (!(((v_middle * v_middle) * v_middle) > v_n)) goto L80;
  L70: goto L100;
  L80: v_low = v_middle;
  L90: goto L110;
  L100: v_high = v_middle;
  L110: if (!((v_high - v_low) > 0.000001)) goto L130;
  L120: goto L50;
  L130: v_sum = v_sum + v_low;
  L140: v_n = v_n + 1.0;
  L150: if (!(v_n <= v_limit)) goto L170;
  L160: goto L30;
  L170: show(v_sum);
  L180: fputs("\n", stdout);
  return 0;
}
