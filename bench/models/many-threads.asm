; The loop of counter-loop.asm in each of several threads, so that every core is busy.
.const THREADS = 4
.const ROUNDS = 50000000
.word   counter
.thread worker, THREADS

worker: mov   r0, ROUNDS
again:  ld    r1, [counter]
        add   r1, r1, 1
        st    [counter], r1
        sub   r0, r0, 1
        bne   r0, 0, again
        exit
