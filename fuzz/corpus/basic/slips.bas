10 prnt a
10 print (a
20 print "open
30 goto 5
40 let b = c
