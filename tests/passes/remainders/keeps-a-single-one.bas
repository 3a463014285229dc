0 Outside loops the call is good enough.
10 read x
20 print x % 3
