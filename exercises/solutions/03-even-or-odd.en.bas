10 read n
20 if n % 2 == 0
30 print "even\n"
40 if n % 2 != 0
50 print "odd\n"
