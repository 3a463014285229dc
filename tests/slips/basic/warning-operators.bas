10 read x
20 print x % .5
30 print x / 0
40 print x % 2.5
50 print x % 2 == 2
60 print x == 1 || 2
70 print x != 1 || x != 2
80 print x < 0 && x > 9
