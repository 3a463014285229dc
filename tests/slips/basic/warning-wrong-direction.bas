10 read x
20 print x
30 let x = x + 1
40 if x > 0
50 goto 20
