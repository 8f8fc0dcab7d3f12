; lock-cas: a spinlock from compare-and-swap
; topic: Hardware locks
;
; `cas` stores a new value only if the word holds the expected one, and tells
; what it found. Unlike `tsl`, a failed attempt changes nothing. The verdict is
; that of every plain spinlock: safe, makes progress, and a thread can starve.
;
; try: weft run lock-cas
; try: weft check lock-cas
; expect: violated, mutual-exclusion holds, deadlock holds, progress holds, starves worker[0] worker[1] worker[2], bounded-waiting violated

.const  N = 3
.const  PAUSE = 60

.word   locked
.region cs
.thread worker, N

worker: want  cs
spin:   mov   r1, 0                     ; I expect the lock to be free
        cas   r1, [locked], 1
        bne   r1, 0, spin               ; it was not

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
