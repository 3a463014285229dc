10 read n
20 if n mod 2 == 0
30 print "even\n"
40 print "done\n"
