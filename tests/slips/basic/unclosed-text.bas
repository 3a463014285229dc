10 print "Enter a number: 
20 read x
30 print x
