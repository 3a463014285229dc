10 read x
20 if x <> 0
30 print 1 / x
