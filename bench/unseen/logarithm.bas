0 Natural logarithms from 1 to 10 by a series, and their mean.
10 read n
20 let x = 1 + 9 * i / n
30 let y = (x - 1) / (x + 1)
40 let power = y
50 let k = 1
60 let sum = 0
70 let sum = sum + power / k
80 let power = power * y * y
90 let k = k + 2
100 if power > 0.000000000001
110 goto 70
120 let total = total + 2 * sum
130 let i = i + 1
140 if i < n
150 goto 20
160 print total / n
170 print "\n"
