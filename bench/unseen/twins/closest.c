#include "basic.h"

int main(void) {
  double v_best = 0;
  double v_bottom = 0;
  double v_error = 0;
  double v_n = 0;
  double v_p = 0;
  double v_pi = 0;
  double v_q = 0;
  double v_top = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_n = w; }
  L20: v_pi = 3.14159265358979;
  L30: v_best = 1.0;
  L40: v_bottom = 1.0;
  L50: v_top = 3.0;
  L60: if (!((v_top + 0.5) >= (v_pi * v_bottom))) goto L80;
  L70: goto L100;
  L80: v_top = v_top + 1.0;
  L90: goto L60;
  L100: v_error = (v_top / nz(v_bottom)) - v_pi;
  L110: if (!(v_error < 0.0)) goto L130;
  L120: v_error = -v_error;
  L130: if (!(v_error >= v_best)) goto L150;
  L140: goto L180;
  L150: v_best = v_error;
  L160: v_p = v_top;
  L170: v_q = v_bottom;
  L180: v_bottom = v_bottom + 1.0;
  L190: if (!(v_bottom <= v_n)) goto L210;
  L200: goto L60;
  L210: show(v_p);
  L220: fputs(" ", stdout);
  L230: show(v_q);
  L240: fputs("\n", stdout);
  return 0;
}
