; barrier-go: a reusable barrier with a bit that flips
; topic: Barriers
;
; As in barrier-counter, but the threads wait for a bit to change, and the last
; to arrive flips it. It cannot flip back until all have come to the next
; barrier, so nobody can miss the signal.
;
; try: weft run barrier-go -D PHASES=4
; try: weft check barrier-go
; expect: holds, assertions holds, endless-spin holds
; expect -D PHASES=3: holds

.const  N = 3
.const  PHASES = 2
.const  PAUSE = 30

.word   counter                         ; threads that are at the barrier
.word   go                              ; flips each time the barrier opens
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
        ld    r3, [go]                  ; read it before I count myself in
        faa   r2, [counter], 1
        beq   r2, N - 1, last
spin:   ld    r2, [go]
        beq   r2, r3, spin
        ret
last:   st    [counter], 0              ; ready for the next time...
        xor   r3, r3, 1
        st    [go], r3                  ; ...before anybody is let through
        ret

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
