#include "basic.h"

int main(void) {
  double v_count = 0;
  double v_d = 0;
  double v_limit = 0;
  double v_n = 0;
  double v_sum = 0;
  double v_x = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_limit = w; }
  L20: v_n = 1.0;
  L30: v_x = v_n;
  L40: v_sum = 0.0;
  L50: v_d = rem(v_x, 10.0);
  L60: v_sum = v_sum + v_d;
  L70: v_x = (v_x - v_d) / 10.0;
  L80: if (!(v_x > 0.0)) goto L100;
  L90: goto L50;
  L100: if (!(rem(v_n, v_sum) == 0.0)) goto L120;
  L110: v_count = v_count + 1.0;
  L120: v_n = v_n + 1.0;
  L130: if (!(v_n <= v_limit)) goto L150;
  L140: goto L30;
  L150: show(v_count);
  L160: fputs("\n", stdout);
  return 0;
}
