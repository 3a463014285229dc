0 Cube roots, by halving an interval.
10 read limit
20 let n = 1
30 let low = 0
40 let high = n
50 let middle = (low + high) / 2
60 if middle * middle * middle > n
70 goto 100
80 let low = middle
90 goto 110
100 let high = middle
110 if high - low > 0.000001
120 goto 50
130 let sum = sum + low
140 let n = n + 1
150 if n <= limit
160 goto 30
170 print sum
180 print "\n"
