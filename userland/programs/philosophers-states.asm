; philosophers-states: both forks or none; no deadlock, but starvation
; topic: The five problems
;
; Nobody picks up a single fork. A table of states says who is hungry and who
; eats, and a hungry philosopher sleeps on a semaphore of their own until
; neither neighbour eats. That cannot deadlock. But two neighbours whose meals
; overlap can keep the one between them hungry for ever.
;
; try: weft run philosophers-states -D N=5
; try: weft check philosophers-states
; expect: violated, mutual-exclusion holds, deadlock holds, progress holds, starvation violated

.const  N = 4
.const  THINKING = 0
.const  HUNGRY = 1
.const  EATING = 2
.const  PAUSE = 200

.word   state[N] = THINKING
.sem    mutex = 1                       ; guards state
.sem    may_eat[N] = 0
.region using[N]                        ; using[f]: eating with fork f
.thread philosopher, N

; r0 = my seat; r1 and r2 = my forks
philosopher:
        mov   r1, r0
        add   r2, r0, 1
        mod   r2, r2, N

think:  println "philosopher ", r0, " thinks"
        call  pause
        want  using[r1]
        p     mutex                     ; take the forks
        st    [state + r0], HUNGRY
        mov   r3, r0
        call  test
        v     mutex
        p     may_eat[r0]               ; sleeps unless the test passed

        enter using[r1]
        enter using[r2]
        println "philosopher ", r0, " eats with forks ", r1, " and ", r2
        call  pause
        println "philosopher ", r0, " puts the forks down"
        leave using[r2]
        leave using[r1]

        p     mutex                     ; put them down
        st    [state + r0], THINKING
        add   r3, r0, N - 1
        mod   r3, r3, N
        call  test                      ; perhaps my left neighbour can eat now
        mov   r3, r2
        call  test                      ; or my right one
        v     mutex
        rest
        jmp   think

; Lets philosopher r3 eat, if hungry and next to nobody who eats. Hold mutex.
test:   ld    r4, [state + r3]
        bne   r4, HUNGRY, tested
        add   r4, r3, N - 1
        mod   r4, r4, N
        ld    r4, [state + r4]
        beq   r4, EATING, tested
        add   r4, r3, 1
        mod   r4, r4, N
        ld    r4, [state + r4]
        beq   r4, EATING, tested
        st    [state + r3], EATING
        v     may_eat[r3]
tested: ret

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
