10 read x
20 let total = x + 1
30 PRINT TOTAL
