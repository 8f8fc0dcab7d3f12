; lock-sleep-lost-wakeup: the wakeup comes before the sleep
; topic: Hardware locks
;
; lock-sleep-guard, but a thread frees the guard first and goes to sleep second.
; In between, the owner can release the lock, find no sleeper and go its way.
; The thread then sleeps in front of a free lock, for ever if nobody else comes.
; The other order is no better: a sleeper cannot free the guard.
;
; try: weft run lock-sleep-lost-wakeup
; try: weft check lock-sleep-lost-wakeup
; expect: violated, deadlock violated, mutual-exclusion holds

.const  N = 2
.const  GAP = 200                       ; makes the unlucky moment last longer
.const  FREE = 0
.const  BUSY = 1
.const  PAUSE = 200

.word   value = FREE                    ; the lock; its sleepers wait on its address
.word   guard                           ; a spinlock for value and its sleepers
.region cs
.thread worker, N

worker: call  pause
        want  cs
        call  acquire
        enter cs
        println "worker ", r0, " enters"
        call  pause
        println "worker ", r0, " leaves"
        leave cs
        call  release
        rest
        jmp   worker

acquire:
        tsl   r1, [guard]
        bne   r1, 0, acquire
        ld    r1, [value]
        beq   r1, FREE, take
        println "worker ", r0, " goes to sleep"
        st    [guard], 0                ; BUG: from here...
        sleep GAP
        sys   sleep_on, value           ; ...to here, a wakeup is lost
        ret                             ; whoever woke me gave me the lock
take:   st    [value], BUSY
        st    [guard], 0
        ret

release:
        tsl   r1, [guard]
        bne   r1, 0, release
        sys   wakeup, value
        bne   a0, 0, handed             ; the lock stays BUSY, for the woken thread
        st    [value], FREE
handed: st    [guard], 0
        ret

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
