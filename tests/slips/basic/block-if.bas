10 read x
20 if x > 0 then
30 print 1
40 print 2
50 end if
60 if x > 1 then
70 print 3
80 endif
