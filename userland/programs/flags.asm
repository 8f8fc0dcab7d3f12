; flags: each raises a flag, and both may wait for ever
; topic: Software locks
;
; The second attempt at a lock: raise your flag, then wait until the other's is
; down. That is safe, and a thread that rests is in nobody's way. But if both
; raise their flags before either looks, each waits for the other for ever.
;
; try: weft run flags
; try: weft check flags
; expect: violated, mutual-exclusion holds, progress violated, endless-spin violated

.const  PAUSE = 200
.const  GAP = 20                        ; makes the unlucky moment last longer

.word   flag[2]
.region cs
.thread worker, 2

; r0 = i, r1 = j, the other thread
worker: xor   r1, r0, 1

again:  call  pause
        want  cs
        st    [flag + r0], 1
        println "worker ", r0, " has raised its flag"
        sleep GAP
spin:   ld    r2, [flag + r1]
        bne   r2, 0, spin               ; BUG: nothing breaks a tie

        enter cs
        println "worker ", r0, " enters"
        call  pause
        println "worker ", r0, " leaves"
        leave cs

        st    [flag + r0], 0
        rest
        jmp   again

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
