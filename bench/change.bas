0 The ways to pay an amount in coins of 1, 2, 5 and 10.
10 read amount
20 let tens = 0
30 let fives = 0
40 let twos = 0
50 let rest = amount - 10 * tens - 5 * fives - 2 * twos
60 if rest < 0
70 goto 110
80 let ways = ways + 1
90 let twos = twos + 1
100 goto 50
110 let fives = fives + 1
120 if 10 * tens + 5 * fives <= amount
130 goto 40
140 let tens = tens + 1
150 if 10 * tens <= amount
160 goto 30
170 print ways
180 print "\n"
