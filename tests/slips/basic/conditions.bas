10 read x
20 if not x > 1
30 print 1
40 if x = 1 or 2
50 print 2
60 if x = true
70 print 3
80 if x > 1 and < 9
90 print 4
100 if x =< 2 | x => 5
110 print 5
