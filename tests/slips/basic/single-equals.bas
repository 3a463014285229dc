10 read x
20 if x = 5
30 print "five\n"
