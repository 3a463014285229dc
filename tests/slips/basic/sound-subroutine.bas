10 read x
20 let back = 40
30 goto 70
40 print x
50 if x < 9
60 goto 20
70 let x = x + 1
80 goto back
