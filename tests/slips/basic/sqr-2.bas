10 read x
20 let y = SQR(x)
30 print y
