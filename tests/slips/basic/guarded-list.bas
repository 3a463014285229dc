10 read x
20 if x > 0
30 print "x is "; x
