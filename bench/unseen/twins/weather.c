#include "basic.h"

int main(void) {
  double v_days = 0;
  double v_frosts = 0;
  double v_high = 0;
  double v_i = 0;
  double v_low = 0;
  double v_sum = 0;
  double v_widest = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_days = w; }
  L20: { double w; if (scanf("%lf", &w) != 1) fail(); v_low = w; }
  L30: { double w; if (scanf("%lf", &w) != 1) fail(); v_high = w; }
  L40: if (!(v_low < 0.0)) goto L60;
  L50: v_frosts = v_frosts + 1.0;
  L60: if (!((v_high - v_low) > v_widest)) goto L80;
  L70: v_widest = v_high - v_low;
  L80: v_sum = v_sum + ((v_low + v_high) / 2.0);
  L90: v_i = v_i + 1.0;
  L100: if (!(v_i < v_days)) goto L120;
  L110: goto L20;
  L120: show(v_frosts);
  L130: fputs(" ", stdout);
  L140: show(v_widest);
  L150: fputs(" ", stdout);
  L160: show((((v_sum / nz(v_days)) * 9.0) / 5.0) + 32.0);
  L170: fputs("\n", stdout);
  return 0;
}
