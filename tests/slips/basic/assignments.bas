10 read x
20 x++
30 let y = 2x + 3(x-1)
40 let y == 1
50 let y := 2
60 let let y = 1
70 let y = input("n?")
80 let y = 1 / x ^ 2
90 read y z
100 print y + z
