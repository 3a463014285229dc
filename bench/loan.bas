0 For each monthly payment, the months and the interest that it takes to pay off a loan.
10 read plans
20 let plan = 1
30 let payment = 520 + 1000 * plan / plans
40 let debt = 100000
50 let interest = debt * 0.06 / 12
60 let debt = debt + interest - payment
70 let paid = paid + interest
80 let months = months + 1
90 if debt > 0
100 goto 50
110 let plan = plan + 1
120 if plan <= plans
130 goto 30
140 print months / plans
150 print " "
160 print paid / plans
170 print "\n"
