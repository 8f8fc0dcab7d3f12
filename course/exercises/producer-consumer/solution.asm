; A ring of N slots. One semaphore counts the free slots, and one the items.
.word buffer[N]
.word in
.word out
.sem  free_slots = N
.sem  items = 0
.sem  guard = 1

put:
        p     free_slots
        p     guard
        ld    r1, [in]
        st    [buffer + r1], r0
        add   r1, r1, 1
        mod   r1, r1, N
        st    [in], r1
        v     guard
        v     items
        ret

get:
        p     items
        p     guard
        ld    r1, [out]
        ld    r0, [buffer + r1]
        add   r1, r1, 1
        mod   r1, r1, N
        st    [out], r1
        v     guard
        v     free_slots
        ret
