10 print 1
20 prin}t "a"
-20
