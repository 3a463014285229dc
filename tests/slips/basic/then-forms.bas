10 read x
20 IF x = 5 AND x <> 2 THEN 10 ELSE 50
30 if x > 0 then print "a"; x
40 if x > 0 then y = 1
50 if x <= 1 then end
60 print y
