10 read x
20 goto 40
30 let s = s * 10
40 let s = s + x % 10
50 let x = (x - x % 10) / 10
60 if x > 0
70 goto 30
80 let last = n
90 read n
100 if n != last
110 goto 80
120 print s
130 goto 10
