10 read n
20 print n
30 print "\n"
40 let n = n - 1
50 if n >= 0
60 goto 20
