10 read x
print 1
print 2
40print 1
50: print x
60
70 goto10
// the end
70 print 3
