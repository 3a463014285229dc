#include "basic.h"

int main(void) {
  double v_apart = 0;
  double v_days = 0;
  double v_longest = 0;
  double v_people = 0;
  double v_total = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_longest = w; }
  L20: v_days = 2.0;
  L30: v_people = 1.0;
  L40: v_apart = 1.0;
  L50: v_apart = (v_apart * (v_days - v_people)) / nz(v_days);
  L60: v_people = v_people + 1.0;
  L70: if (!(v_apart > 0.5)) goto L90;
  L80: goto L50;
  L90: v_total = v_total + v_people;
  L100: v_days = v_days + 1.0;
  L110: if (!(v_days <= v_longest)) goto L130;
  L120: goto L30;
  L130: show(v_people);
  L140: fputs(" ", stdout);
  L150: show(v_total);
  L160: fputs("\n", stdout);
  return 0;
}
