10 read x
20 print "open
30 print hello"
40 print "say "hi" now"
50 print "say ""hi"""
60 print("hi")
70 print Hello, World!
80 print The sum is x
90 print "a" + x + "b"
100 print "done";
