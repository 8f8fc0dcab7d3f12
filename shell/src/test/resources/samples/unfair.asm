; A test-and-set lock that can starve a worker. Its saved schedule needs every part of the format.
.const  N = 3
.word   locked
.region cs
.thread worker, N

worker: bne     r0, 0, again
        sys     read
        mov     r1, a0
        choose  r2, 2
        beq     r2, 0, done
        println "read ", r1, " with N = ", N
again:  want    cs
spin:   tsl     r1, [locked]
        bne     r1, 0, spin
        enter   cs
        leave   cs
        st      [locked], 0
        jmp     again
done:   exit
