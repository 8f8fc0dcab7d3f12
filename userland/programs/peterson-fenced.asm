; peterson-fenced: Peterson's lock for a machine with store buffers
; topic: Software locks
;
; One `fence` between the stores and the loads of the entry section makes a
; thread wait until its flag and its offer have reached memory. With it the lock
; is right under --memory tso as well.
;
; try: weft run peterson-fenced --memory tso --rounds 100
; try: weft check peterson-fenced --memory tso
; expect: correct, bound 1
; expect --memory tso: correct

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
        fence                           ; the other thread can now see both stores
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
