0 Doubles are not reassociated, and x - x may be NaN.
10 read x
20 print x + 0.1 + 0.2
30 print x - x
40 print x / 3
