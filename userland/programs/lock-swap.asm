; lock-swap: a spinlock from an atomic exchange
; topic: Hardware locks
;
; A thread swaps a 1 into the lock until it gets a 0 back. There is only one 0,
; and whoever has it is inside. Like lock-tsl, it is safe and makes progress,
; and a thread can starve.
;
; try: weft run lock-swap
; try: weft check lock-swap
; expect: violated, mutual-exclusion holds, deadlock holds, progress holds, starves worker[0] worker[1] worker[2], bounded-waiting violated

.const  N = 3
.const  PAUSE = 60

.word   locked
.region cs
.thread worker, N

worker: want  cs
        mov   r1, 1                     ; key = true
spin:   swap  r1, [locked]
        bne   r1, 0, spin               ; while (key) Swap(&locked, &key);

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
