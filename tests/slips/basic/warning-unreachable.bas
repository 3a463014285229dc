10 read x
20 if x
30 print 1
40 goto 10
50 print 2
