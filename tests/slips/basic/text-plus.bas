10 read x
20 print "x is " + x
