10 read price
20 let tax = price * 0,27
30 print tax
