10 read n
20 let root = SQR(n)
30 print root
