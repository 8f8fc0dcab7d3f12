; All cars pass one gate, and a car that must wait for the lane keeps it shut. So the oncoming stream dries up.
.sem  gate = 1
.sem  lane = 1
.sem  room = CAPACITY
.sem  guard[2] = 1
.word cars[2]

arrive:
        p     gate
        p     guard[r0]
        ld    r1, [cars + r0]
        add   r1, r1, 1
        st    [cars + r0], r1
        bne   r1, 1, follow
        p     lane
follow: v     guard[r0]
        v     gate
        p     room
        ret

depart:
        v     room
        p     guard[r0]
        ld    r1, [cars + r0]
        sub   r1, r1, 1
        st    [cars + r0], r1
        bne   r1, 0, gone
        v     lane
gone:   v     guard[r0]
        ret
