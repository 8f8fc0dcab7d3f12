; lock-tsl-bounded: test-and-set with bounded waiting
; topic: Hardware locks
;
; A thread that wants the lock says so in waiting[]. One that leaves looks round
; the circle for the next who waits, and hands the lock over without freeing it.
; So each of the others gets in at most once ahead of you: the bound is N - 1.
;
; try: weft run lock-tsl-bounded
; try: weft check lock-tsl-bounded
; try: weft check lock-tsl-bounded -D N=4
; expect: correct, bound 2
; expect -D N=2: correct, bound 1

.const  N = 3
.const  PAUSE = 60

.word   locked
.word   waiting[N]
.region cs
.thread worker, N

; r0 = i, r2 = j
worker: want  cs
        st    [waiting + r0], 1
spin:   ld    r1, [waiting + r0]
        beq   r1, 0, got_it             ; somebody handed me the lock
        tsl   r1, [locked]
        bne   r1, 0, spin               ; while (waiting[i] && TestAndSet(&locked)) ;
got_it: st    [waiting + r0], 0

        enter cs
        println "worker ", r0, " enters"
        call  pause
        println "worker ", r0, " leaves"
        leave cs

        mov   r2, r0
scan:   add   r2, r2, 1
        mod   r2, r2, N
        beq   r2, r0, nobody            ; all the way round
        ld    r1, [waiting + r2]
        beq   r1, 0, scan
        println "worker ", r0, " hands the lock to worker ", r2
        st    [waiting + r2], 0
        jmp   remainder
nobody: st    [locked], 0

remainder:
        rest
        jmp   worker

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
