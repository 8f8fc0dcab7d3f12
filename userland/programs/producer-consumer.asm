; producer-consumer: a bounded buffer with three semaphores
; topic: The five problems
;
; Producers put items into a ring of N slots and consumers take them out.
; `empty` counts the free slots and `full` the filled ones, so a thread sleeps
; until there is something for it to do. `mutex` lets one thread at a time
; touch the ring. Every item is consumed exactly once.
;
; try: weft run producer-consumer
; try: weft run producer-consumer -D N=1 -D PRODUCERS=3
; try: weft check producer-consumer
; expect: correct, assertions holds, data-race holds
; expect --queue weak: correct

.const  N = 2                           ; slots
.const  PRODUCERS = 2
.const  CONSUMERS = 2
.const  ITEMS = 2                       ; made by each producer
.const  TOTAL = PRODUCERS * ITEMS       ; the items are numbered 1 to TOTAL
.const  PAUSE = 200

.word   buffer[N]                       ; 0 marks a free slot
.word   in                              ; the next slot to fill
.word   out                             ; the next slot to empty
.word   consumed[TOTAL]                 ; how often each item came out
.sem    empty = N
.sem    full = 0
.sem    mutex = 1
.region ring
.thread producer, PRODUCERS
.thread consumer, CONSUMERS

; r0 = my number, r1 = my next item
producer:
        add   r1, r0, 1
produce:
        bgt   r1, TOTAL, done
        call  pause
        want  ring
        p     empty                     ; first wait for a free slot...
        p     mutex                     ; ...and only then lock the ring
        enter ring
        ld    r2, [in]
        ld    r3, [buffer + r2]
        assert r3 == 0, "the slot still holds an item"
        st    [buffer + r2], r1
        println "producer ", r0, " puts item ", r1, " into slot ", r2
        add   r2, r2, 1
        mod   r2, r2, N
        st    [in], r2                  ; in = (in + 1) % N
        leave ring
        v     mutex
        v     full
        add   r1, r1, PRODUCERS
        jmp   produce

; r0 = my number, r4 counts off my share of the TOTAL items
consumer:
        mov   r4, r0
consume:
        bge   r4, TOTAL, done
        want  ring
        p     full
        p     mutex
        enter ring
        ld    r2, [out]
        ld    r1, [buffer + r2]
        assert r1 != 0, "the slot is empty"
        st    [buffer + r2], 0
        println "consumer ", r0, " takes item ", r1, " from slot ", r2
        add   r2, r2, 1
        mod   r2, r2, N
        st    [out], r2                 ; out = (out + 1) % N
        leave ring
        v     mutex
        v     empty
        sub   r1, r1, 1
        faa   r3, [consumed + r1], 1
        assert r3 == 0, "this item was consumed before"
        call  pause
        add   r4, r4, CONSUMERS
        jmp   consume

done:   exit

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
