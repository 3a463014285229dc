0 Names the season of a month, with a computed goto.
10 read month
20 let third = month % 12 - month % 3
30 goto 100 + third / 3 * 100
100 print "winter\n"
110 goto 500
200 print "spring\n"
210 goto 500
300 print "summer\n"
310 goto 500
400 print "autumn\n"
500 print "It has three months.\n"
