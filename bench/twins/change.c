#include "basic.h"

int main(void) {
  double v_amount = 0;
  double v_fives = 0;
  double v_rest = 0;
  double v_tens = 0;
  double v_twos = 0;
  double v_ways = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_amount = w; }
  L20: v_tens = 0.0;
  L30: v_fives = 0.0;
  L40: v_twos = 0.0;
  L50: v_rest = v_amount - 10.0 * v_tens - 5.0 * v_fives - 2.0 * v_twos;
  L60: if (!(v_rest < 0.0)) goto L80;
  L70: goto L110;
  L80: v_ways = v_ways + 1.0;
  L90: v_twos = v_twos + 1.0;
  L100: goto L50;
  L110: v_fives = v_fives + 1.0;
  L120: if (!(10.0 * v_tens + 5.0 * v_fives <= v_amount)) goto L140;
  L130: goto L40;
  L140: v_tens = v_tens + 1.0;
  L150: if (!(10.0 * v_tens <= v_amount)) goto L170;
  L160: goto L30;
  L170: show(v_ways);
  L180: fputs("\n", stdout);
  return 0;
}
