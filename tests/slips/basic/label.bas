10 read n
20 again: let n = n - 1
30 if n > 0
40 goto again
