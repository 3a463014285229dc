10 read x
20 if x > 5 then print "big\n"
30 print "done\n"
