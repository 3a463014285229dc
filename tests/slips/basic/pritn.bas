10 read x
20 pritn x
