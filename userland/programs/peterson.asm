; peterson: a correct lock for two, from loads and stores
; topic: Software locks
;
; Flags as in `flags`, and a turn to break the tie: each thread offers the turn
; to the other, and the one that offered last waits. A waiting thread is
; overtaken at most once.
;
; The proof assumes that a store is seen before the thread's next load. Real
; processors, like --memory tso, let the store wait in a buffer. Then each can
; read the other's flag as down, and both go in. See peterson-fenced.
;
; try: weft run peterson
; try: weft run peterson --memory tso --rounds 100
; try: weft check peterson
; try: weft check peterson --memory tso
; expect: correct, bound 1
; expect --memory tso: violated, mutual-exclusion violated

.const  PAUSE = 20

.word   flag[2]
.word   turn
.region cs
.thread worker, 2

; r0 = i, r1 = j, the other thread
worker: xor   r1, r0, 1

again:  st    [flag + r0], 1            ; I want to go in...
        want  cs
        st    [turn], r1                ; ...but after you
spin:   ld    r2, [flag + r1]
        beq   r2, 0, go_in
        ld    r2, [turn]
        beq   r2, r1, spin              ; while (flag[j] && turn == j) ;

go_in:  enter cs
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
