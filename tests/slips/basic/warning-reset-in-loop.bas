10 read x
20 let s = 0
30 let s = s + x
40 let x = x - 1
50 if x > 0
60 goto 20
70 print s
