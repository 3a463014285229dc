10 goto 30
30 print 1
-30
