10 read x
20 if x <> 0
30 goto 10
40 print "done\n"
