#include "basic.h"

int main(void) {
  double v_change = 0;
  double v_limit = 0;
  double v_n = 0;
  double v_next = 0;
  double v_steps = 0;
  double v_sum = 0;
  double v_x = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_limit = w; }
  L20: v_n = 1.0;
  L30: v_x = v_n;
  L40: v_next = (v_x + v_n / nz(v_x)) / 2.0;
  L50: v_change = v_x - v_next;
  L60: v_x = v_next;
  L70: v_steps = v_steps + 1.0;
  L80: if (!(v_change > 1e-06)) goto L100;
  L90: goto L40;
  L100: v_sum = v_sum + v_x;
  L110: v_n = v_n + 1.0;
  L120: if (!(v_n <= v_limit)) goto L140;
  L130: goto L30;
  L140: show(v_sum);
  L150: fputs(" ", stdout);
  L160: show(v_steps);
  L170: fputs("\n", stdout);
  return 0;
}
