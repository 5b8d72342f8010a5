p cw 3
v 1 1
v 2 1
u
v 4 2
v 5 3
u
e 2 3
r 3>2
v 3 2
u
u
e 1 2
v 6 3
u
e 1 2
r 2>1
e 1 3
