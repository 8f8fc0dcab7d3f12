; philosophers-naive: left fork, then right fork, and deadlock
; topic: The five problems
;
; Each philosopher takes the left fork and then the right. No two neighbours
; ever eat together. But if all get hungry at about the same time, each holds
; one fork and waits for the next, all the way round the table.
;
; try: weft run philosophers-naive
; try: weft check philosophers-naive
; expect: violated, deadlock violated, mutual-exclusion holds

.const  N = 5
.const  PAUSE = 200
.const  REACH = 150                     ; the time from one fork to the other

.sem    fork[N] = 1
.region using[N]                        ; using[f]: eating with fork f
.thread philosopher, N

; r0 = my seat, r1 = my left fork, r2 = my right fork
philosopher:
        mov   r1, r0
        add   r2, r0, 1
        mod   r2, r2, N

think:  println "philosopher ", r0, " thinks"
        call  pause
        want  using[r1]
        p     fork[r1]
        println "philosopher ", r0, " has fork ", r1, " and reaches for fork ", r2
        sleep REACH
        p     fork[r2]                  ; BUG: waits for one fork while holding another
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
