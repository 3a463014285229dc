0 A gambler with 10 coins bets one at a time, until he has 30 or none.
10 read games
20 let seed = 1
30 let purse = 10
40 let seed = (seed * 171) % 30269
50 if seed / 30269 < 18 / 37
60 goto 90
70 let purse = purse - 1
80 goto 100
90 let purse = purse + 1
100 let bets = bets + 1
110 if purse > 0 && purse < 30
120 goto 40
130 if purse == 0
140 let ruined = ruined + 1
150 let i = i + 1
160 if i < games
170 goto 30
180 print ruined / games
190 print " "
200 print bets / games
210 print "\n"
