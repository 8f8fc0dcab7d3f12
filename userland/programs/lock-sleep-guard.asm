; lock-sleep-guard: a sleeping lock for many cores
; topic: Hardware locks
;
; lock-sleep-interrupts with a small spinlock, `guard`, in place of cli and sti.
; Threads spin only for the few instructions in which another looks at the lock,
; and sleep through its critical section. Going to sleep and freeing the guard
; must be one step: see lock-sleep-lost-wakeup.
;
; Sleepers are served in order. But the guard is a plain spinlock, so `check`
; finds that a thread can lose the race for it every time, as in lock-tsl.
;
; try: weft run lock-sleep-guard --stats
; try: weft check lock-sleep-guard
; expect: violated, mutual-exclusion holds, deadlock holds, progress holds, starvation violated

.const  N = 3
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
        sys   sleep_release, value, guard   ; guard = 0 and sleep, as one step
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
