0 Counts the numbers that the sum of their digits divides.
10 read limit
20 let n = 1
30 let x = n
40 let sum = 0
50 let d = x % 10
60 let sum = sum + d
70 let x = (x - d) / 10
80 if x > 0
90 goto 50
100 if n % sum == 0
110 let count = count + 1
120 let n = n + 1
130 if n <= limit
140 goto 30
150 print count
160 print "\n"
