10 read x
20 FOR k = x TO 1 STEP -1
30 FOR j = 1 TO 3
40 print k * j
50 NEXT j
60 NEXT
