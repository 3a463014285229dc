#include "basic.h"

int main(void) {
  double v_c = 0;
  double v_count = 0;
  double v_k = 0;
  double v_m = 0;
  double v_multiples = 0;
  double v_n = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_multiples = w; }
  L20: v_m = 1.0;
  L30: v_n = 1.0;
  L40: v_c = 1.0;
  L50: v_k = 1.0;
  L60: v_c = (v_c * ((v_n - v_k) + 1.0)) / nz(v_k);
  L70: if (!(v_c > (v_m * 1000000.0))) goto L90;
  L80: v_count = v_count + 1.0;
  L90: v_k = v_k + 1.0;
  L100: if (!(v_k <= v_n)) goto L120;
  L110: goto L60;
  L120: v_n = v_n + 1.0;
  L130: if (!(v_n <= 1000.0)) goto L150;
  L140: goto L40;
  L150: v_m = v_m + 1.0;
  L160: if (!(v_m <= v_multiples)) goto L180;
  L170: goto L30;
  L180: show(v_count);
  L190: fputs("\n", stdout);
  return 0;
}
