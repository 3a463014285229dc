#include "basic.h"

int main(void) {
  double v_d = 0;
  double v_last = 0;
  double v_limit = 0;
  double v_n = 0;
  double v_pairs = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_limit = w; }
  L20: v_last = 3.0;
  L30: v_n = 5.0;
  L40: v_d = 3.0;
  L50: if (!((v_d * v_d) > v_n)) goto L70;
  L60: goto L110;
  L70: if (!(rem(v_n, v_d) == 0.0)) goto L90;
  L80: goto L140;
  L90: v_d = v_d + 2.0;
  L100: goto L50;
  L110: if (!((v_n - v_last) == 2.0)) goto L130;
  L120: v_pairs = v_pairs + 1.0;
  L130: v_last = v_n;
  L140: v_n = v_n + 2.0;
  L150: if (!(v_n <= v_limit)) goto L170;
  L160: goto L40;
  L170: show(v_pairs);
  L180: fputs("\n", stdout);
  return 0;
}
