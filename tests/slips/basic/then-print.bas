10 read x
20 if x > 0 then print "positive"
