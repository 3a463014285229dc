0 a comment
10 read my var
20 LET a = b = -my var % 7 + .5
30 if a >= 1 && !(b == 2) || i
40 goto 20 + 10 * (a != b)
50 print "a\t\"b\"\n"
60 let i = i + 1
70 if i < 10
80 goto 30
90 print a / i
-50
