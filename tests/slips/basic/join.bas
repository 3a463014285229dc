10 read n
20 print "n is " + n
