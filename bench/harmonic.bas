0 The harmonic sum, and the term at which it passes each whole number.
10 read limit
20 let whole = 1
30 let n = 1
40 let sum = sum + 1 / n
50 if sum < whole
60 goto 100
70 print n
80 print "\n"
90 let whole = whole + 1
100 let n = n + 1
110 if n <= limit
120 goto 40
130 print sum
140 print "\n"
