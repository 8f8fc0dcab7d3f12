; producer-consumer-counter: an unprotected count of the items
; topic: The five problems
;
; To use all N slots without semaphores, both sides keep a count of the items
; and busy-wait on it. But counter++ and counter-- are each a load, a sum and a
; store. When they overlap, one is lost. A count that is too high makes the
; consumer take from an empty slot; one that is too low makes the producer
; overwrite an item, or leaves the consumer spinning for ever.
;
; try: weft run producer-consumer-counter
; try: weft check producer-consumer-counter
; expect: violated, assertions violated, data-race violated

.const  N = 3                           ; slots
.const  ITEMS = 20
.const  PAUSE = 40

.word   buffer[N]                       ; 0 marks a free slot
.word   counter                         ; meant to be the number of filled slots
.thread producer
.thread consumer

; r1 = items so far, r2 = the slot for the next one
producer:
        call  pause
is_full:
        ld    r3, [counter]
        beq   r3, N, is_full            ; while (counter == N) ;
        mod   r2, r1, N
        add   r1, r1, 1
        ld    r3, [buffer + r2]
        assert r3 == 0, "the counter promised a free slot, but it holds an item"
        st    [buffer + r2], r1
        ld    r3, [counter]             ; BUG: counter++ is not atomic
        add   r3, r3, 1
        println "producer puts item ", r1, " and sets the counter to ", r3
        st    [counter], r3
        blt   r1, ITEMS, producer
        exit

consumer:
        ld    r3, [counter]
        beq   r3, 0, consumer           ; while (counter == 0) ;
        mod   r2, r1, N
        add   r1, r1, 1
        ld    r4, [buffer + r2]
        assert r4 != 0, "the counter promised an item, but the slot is empty"
        st    [buffer + r2], 0
        ld    r3, [counter]             ; BUG: nor is counter--
        sub   r3, r3, 1
        println "consumer takes item ", r4, " and sets the counter to ", r3
        st    [counter], r3
        call  pause
        blt   r1, ITEMS, consumer
        exit

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
