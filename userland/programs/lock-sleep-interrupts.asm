; lock-sleep-interrupts: a sleeping lock for one core
; topic: Hardware locks
;
; Interrupts are off only while a thread looks at the lock's own word, and not
; for the whole critical section. A thread that finds the lock busy goes to
; sleep, and the one that releases it hands it straight to the longest sleeper.
; A sleeper's interrupts are still off when it wakes; the threads that run
; meanwhile have theirs on. Like everything built on `cli`, it needs one core.
;
; try: weft run lock-sleep-interrupts
; try: weft check lock-sleep-interrupts
; try: weft check lock-sleep-interrupts --cores 2
; expect: correct
; expect --cores 2: violated, mutual-exclusion violated

.option cores 1
.privileged

.const  N = 3
.const  FREE = 0
.const  BUSY = 1
.const  PAUSE = 200

.word   value = FREE                    ; the lock; its sleepers wait on its address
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
        cli
        ld    r1, [value]
        beq   r1, FREE, take
        println "worker ", r0, " goes to sleep"
        sys   sleep_on, value           ; whoever wakes me gives me the lock
        sti
        ret
take:   st    [value], BUSY
        sti
        ret

release:
        cli
        sys   wakeup, value
        bne   a0, 0, handed             ; the lock stays BUSY, for the woken thread
        st    [value], FREE
handed: sti
        ret

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
