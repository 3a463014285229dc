0 Square roots by Newton's method.
10 read limit
20 let n = 1
30 let x = n
40 let next = (x + n / x) / 2
50 let change = x - next
60 let x = next
70 let steps = steps + 1
80 if change > 0.000001
90 goto 40
100 let sum = sum + x
110 let n = n + 1
120 if n <= limit
130 goto 30
140 print sum
150 print " "
160 print steps
170 print "\n"
