0 Saved by the environment of whilec 1.0. Later releases must still load it.
10 LET my total = 0
0 Árvíztűrő: a comment stays in front of its line.
20 let i = i + 1
30 let my total = my total + i
40 if i < 4
50 goto 20
60 print "összeg:\t\"\\"
70 print my total
0 The last comment has no line after it.
