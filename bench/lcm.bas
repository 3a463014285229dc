0 The sum of the least common multiples of all pairs, with the greatest divisor found by subtraction.
10 read limit
20 let a = 1
30 let b = 1
40 let x = a
50 let y = b
60 if x == y
70 goto 140
80 if x > y
90 goto 120
100 let y = y - x
110 goto 60
120 let x = x - y
130 goto 60
140 let sum = sum + a * b / x
150 let b = b + 1
160 if b <= limit
170 goto 40
180 let a = a + 1
190 if a <= limit
200 goto 30
210 print sum
220 print "\n"
