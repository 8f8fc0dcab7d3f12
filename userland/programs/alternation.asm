; alternation: taking strict turns is safe, but makes no progress
; topic: Software locks
;
; The first attempt at a lock: `turn` says who may enter, and whoever leaves
; hands the turn on. Two threads are never inside together. But a thread that
; stays in its remainder section keeps the turn, and the other waits for ever in
; front of an empty critical section. `run` hides this, since there all threads
; do the same number of rounds; under `check` any may stop at `rest`.
;
; try: weft run alternation
; try: weft check alternation
; expect: violated, mutual-exclusion holds, progress violated

.const  N = 2
.const  PAUSE = 60

.word   turn = 0
.region cs
.thread worker, N

; r0 = i, r1 = the thread after me
worker: add   r1, r0, 1
        mod   r1, r1, N

again:  want  cs
spin:   ld    r2, [turn]
        bne   r2, r0, spin              ; while (turn != i) ;

        enter cs
        println "worker ", r0, " enters"
        call  pause
        println "worker ", r0, " leaves"
        leave cs

        st    [turn], r1
        rest
        jmp   again

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
