0 Shares a fixed speed between forward and upward, to find the longest shot against the air's drag.
10 read shots
20 let shot = 1
30 let t = shot / shots
40 let vx = 50 * (1 - t * t) / (1 + t * t)
50 let vy = 100 * t / (1 + t * t)
60 let x = 0
70 let y = 0
80 let x = x + vx * 0.001
90 let y = y + vy * 0.001
100 let vx = vx - 0.1 * vx * 0.001
110 let vy = vy - (9.81 + 0.1 * vy) * 0.001
120 if y > 0
130 goto 80
140 if x <= longest
150 goto 180
160 let longest = x
170 let best = shot
180 let shot = shot + 1
190 if shot <= shots
200 goto 30
210 print best
220 print " "
230 print longest
240 print "\n"
