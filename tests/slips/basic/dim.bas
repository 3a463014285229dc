10 DIM v(10)
20 print "ready\n"
