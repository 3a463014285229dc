0 Rabbits and foxes over fifty years, by Euler's method, and the most rabbits that there were.
10 read steps
20 let dt = 50 / steps
30 let rabbits = 40
40 let foxes = 9
50 let meetings = rabbits * foxes
60 let rabbits = rabbits + dt * (0.6 * rabbits - 0.03 * meetings)
70 let foxes = foxes + dt * (0.02 * meetings - 0.8 * foxes)
80 if rabbits > most
90 let most = rabbits
100 let i = i + 1
110 if i < steps
120 goto 50
130 print rabbits
140 print " "
150 print foxes
160 print " "
170 print most
180 print "\n"
