10 read n
20 if n % 2 == 0
30 print "pari\n"
40 if n % 2 != 0
50 print "dispari\n"
