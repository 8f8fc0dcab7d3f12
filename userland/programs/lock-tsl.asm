; lock-tsl: a spinlock from test-and-set
; topic: Hardware locks
;
; `tsl` reads a word and sets it to 1 in one indivisible step, so of all who
; find the lock free, only one sees the 0. It works for any number of threads,
; and somebody always gets in. But there is no queue: an unlucky thread can find
; the lock taken every time it looks. And a waiting thread burns its time slice.
;
; try: weft run lock-tsl --stats
; try: weft run lock-tsl --stats --cores 1
; try: weft check lock-tsl
; expect: violated, mutual-exclusion holds, deadlock holds, progress holds, starves worker[0] worker[1] worker[2], bounded-waiting violated

.const  N = 3
.const  PAUSE = 60

.word   locked
.region cs
.thread worker, N

worker: want  cs
spin:   tsl   r1, [locked]
        bne   r1, 0, spin               ; while (TestAndSet(&locked)) ;

        enter cs
        println "worker ", r0, " enters"
        call  pause
        println "worker ", r0, " leaves"
        leave cs

        st    [locked], 0
        rest
        jmp   worker

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
