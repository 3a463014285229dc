0 The area under half a wave of the sine, which comes from its Taylor series.
10 read steps
20 let width = 3.14159265358979 / steps
30 let x = i * width
40 let term = x
50 let sine = x
60 let k = 1
70 let term = -term * x * x / ((2 * k) * (2 * k + 1))
80 let sine = sine + term
90 let k = k + 1
100 if term > 0.000000001 || term < -0.000000001
110 goto 70
120 let area = area + sine * width
130 let i = i + 1
140 if i < steps
150 goto 30
160 print area
170 print "\n"
