; producer-consumer-swapped: P(mutex) before P(empty) deadlocks
; topic: The five problems
;
; The bounded buffer with the producer's two Ps in the wrong order. All is well
; until the buffer is full. Then the producer sleeps on `empty` while it holds
; `mutex`, and the consumer, who alone could free a slot, cannot get in.
; With a slot for every item the bug stays hidden.
;
; try: weft run producer-consumer-swapped
; try: weft check producer-consumer-swapped
; try: weft check producer-consumer-swapped -D N=6
; expect: violated, deadlock violated, mutual-exclusion holds
; expect -D N=6: correct

.const  N = 2                           ; slots
.const  ITEMS = 6
.const  PAUSE = 200

.word   buffer[N]
.sem    empty = N
.sem    full = 0
.sem    mutex = 1
.region ring
.thread producer
.thread consumer

; r1 = items so far, r2 = the slot for the next one
producer:
        call  pause
        want  ring
        p     mutex                     ; BUG: locks the ring...
        p     empty                     ; ...and may then fall asleep
        enter ring
        mod   r2, r1, N
        add   r1, r1, 1
        st    [buffer + r2], r1
        println "producer puts item ", r1, " into slot ", r2
        leave ring
        v     mutex
        v     full
        blt   r1, ITEMS, producer
        exit

consumer:
        want  ring
        p     full
        p     mutex
        enter ring
        mod   r2, r1, N
        add   r1, r1, 1
        ld    r3, [buffer + r2]
        assert r3 == r1, "the items come out in the wrong order"
        println "consumer takes item ", r3, " from slot ", r2
        leave ring
        v     mutex
        v     empty
        call  pause                     ; consuming takes longer than producing
        call  pause
        blt   r1, ITEMS, consumer
        exit

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
