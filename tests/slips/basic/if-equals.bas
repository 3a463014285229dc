10 read x
20 if x = 0
30 print "zero\n"
40 print "done\n"
