; philosophers: everyone takes the lower-numbered fork first
; topic: The five problems
;
; N philosophers sit round a table with a fork between each two, and need both
; their forks to eat. If all take forks in rising order, nobody who holds a fork
; waits for a lower one, so the waiting can never close into a circle. Only the
; last philosopher, whose right fork is fork 0, has to change hands.
;
; try: weft run philosophers
; try: weft check philosophers
; try: weft check philosophers -D N=3 --queue weak
; expect: correct
; expect -D N=3 --queue weak: violated, deadlock holds, starvation violated

.const  N = 5
.const  PAUSE = 200

.sem    fork[N] = 1
.region using[N]                        ; using[f]: eating with fork f
.thread philosopher, N

; r0 = my seat, r1 = the fork that I take first, r2 = the other
philosopher:
        mov   r1, r0
        add   r2, r0, 1
        blt   r2, N, think
        mov   r1, 0                     ; the last seat: right before left
        mov   r2, r0

think:  println "philosopher ", r0, " thinks"
        call  pause
        want  using[r1]
        p     fork[r1]
        p     fork[r2]
        enter using[r1]
        enter using[r2]
        println "philosopher ", r0, " eats with forks ", r1, " and ", r2
        call  pause
        println "philosopher ", r0, " puts the forks down"
        leave using[r2]
        leave using[r1]
        v     fork[r2]
        v     fork[r1]
        rest
        jmp   think

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
