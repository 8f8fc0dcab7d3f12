; semaphore-mutex: a lock that is as fair as its queue
; topic: Semaphores
;
; A semaphore that starts at 1 is a lock: P before, V after. Whether a thread can
; starve depends on whom V wakes. With fifo, each of the others gets in at most
; once ahead of you. With lifo or any, two threads can pass the lock back and
; forth over the head of a third. With weak, V hands the lock to nobody, and one
; rival that keeps coming back is enough.
;
; try: weft run semaphore-mutex --stats
; try: weft check semaphore-mutex --queue lifo
; try: weft compare semaphore-mutex
; expect: correct, bound 2
; expect --queue lifo: violated, starvation violated, mutual-exclusion holds
; expect --queue any: violated, starvation violated, mutual-exclusion holds
; expect --queue any -D N=2: correct
; expect --queue weak -D N=2: violated, starvation violated, mutual-exclusion holds

.const  N = 3
.const  PAUSE = 60

.sem    mutex = 1
.region cs
.thread worker, N

worker: want  cs
        p     mutex

        enter cs
        println "worker ", r0, " enters"
        call  pause
        println "worker ", r0, " leaves"
        leave cs

        v     mutex
        rest
        jmp   worker

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
