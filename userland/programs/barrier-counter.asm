; barrier-counter: a barrier that works only once
; topic: Barriers
;
; Each thread counts itself in with fetch-and-add. The last one resets the
; counter, and the others spin until they see that 0. But the last one may reach
; the next barrier and count itself in before they have looked. Then they spin at
; the first barrier for ever, and it spins at the second.
;
; try: weft run barrier-counter
; try: weft check barrier-counter
; try: weft check barrier-counter -D PHASES=1
; expect: violated, endless-spin violated, assertions holds
; expect -D PHASES=1: holds

.const  N = 3
.const  PHASES = 2
.const  PAUSE = 30

.word   counter                         ; threads that are at the barrier
.word   finished[PHASES]                ; only for the assertion
.thread worker, N

; r0 = my number, r1 = the phase
worker: call  pause
phase:  println "worker ", r0, " has finished phase ", r1
        faa   r2, [finished + r1], 1
        call  barrier
        ld    r2, [finished + r1]
        assert r2 == N, "passed the barrier before all had arrived"
        add   r1, r1, 1
        blt   r1, PHASES, phase
        exit

barrier:
        faa   r2, [counter], 1
        beq   r2, N - 1, last
spin:   ld    r2, [counter]
        bne   r2, 0, spin               ; BUG: the 0 may be gone before I look
        ret
last:   st    [counter], 0
        ret

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
