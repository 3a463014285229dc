#include "basic.h"

int main(void) {
  double v_area = 0;
  double v_i = 0;
  double v_k = 0;
  double v_sine = 0;
  double v_steps = 0;
  double v_term = 0;
  double v_width = 0;
  double v_x = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_steps = w; }
  L20: v_width = 3.14159265358979 / nz(v_steps);
  L30: v_x = v_i * v_width;
  L40: v_term = v_x;
  L50: v_sine = v_x;
  L60: v_k = 1.0;
  L70: v_term = ((-v_term * v_x) * v_x) / nz((2.0 * v_k) * ((2.0 * v_k) + 1.0));
  L80: v_sine = v_sine + v_term;
  L90: v_k = v_k + 1.0;
  L100: if (!((v_term > 0.000000001) || (v_term < -0.000000001))) goto L120;
  L110: goto L70;
  L120: v_area = v_area + (v_sine * v_width);
  L130: v_i = v_i + 1.0;
  L140: if (!(v_i < v_steps)) goto L160;
  L150: goto L30;
  L160: show(v_area);
  L170: fputs("\n", stdout);
  return 0;
}
