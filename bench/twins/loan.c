#include "basic.h"

int main(void) {
  double v_debt = 0;
  double v_interest = 0;
  double v_months = 0;
  double v_paid = 0;
  double v_payment = 0;
  double v_plan = 0;
  double v_plans = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_plans = w; }
  L20: v_plan = 1.0;
  L30: v_payment = 520.0 + ((1000.0 * v_plan) / nz(v_plans));
  L40: v_debt = 100000.0;
  L50: v_interest = (v_debt * 0.06) / 12.0;
  L60: v_debt = (v_debt + v_interest) - v_payment;
  L70: v_paid = v_paid + v_interest;
  L80: v_months = v_months + 1.0;
  L90: if (!(v_debt > 0.0)) goto L110;
  L100: goto L50;
  L110: v_plan = v_plan + 1.0;
  L120: if (!(v_plan <= v_plans)) goto L140;
  L130: goto L30;
  L140: show(v_months / nz(v_plans));
  L150: fputs(" ", stdout);
  L160: show(v_paid / nz(v_plans));
  L170: fputs("\n", stdout);
  return 0;
}
