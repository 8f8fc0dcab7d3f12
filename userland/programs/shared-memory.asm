; shared-memory: producer and consumer with a shared segment
; topic: Semaphores
;
; Two processes map the same segment, and the items pass through it by plain
; stores and loads. The kernel copies nothing, but neither does it make anybody
; wait: for that the program needs semaphores. With one process on each side,
; `empty` and `full` are enough. Compare message-passing.
;
; try: weft run shared-memory
; try: weft check shared-memory
; expect: holds, assertions holds, deadlock holds, data-race holds

.const  N = 2                           ; slots
.const  ITEMS = 5
.const  PAUSE = 200

.sem    empty = N
.sem    full = 0

; r0 = the segment's address, r1 = items so far
main:   sys   shm_attach, 0, N
        mov   r0, a0
        sys   fork                      ; the child shares segment and semaphores
        assert a0 >= 0, "fork failed"
        beq   a0, 0, consumer

producer:
        call  pause
        p     empty
        mod   r2, r1, N
        add   r3, r0, r2
        add   r1, r1, 1
        st    [r3], r1
        println "producer puts item ", r1, " into slot ", r2
        v     full
        blt   r1, ITEMS, producer
        sys   wait_process, -1
        exit

consumer:
        p     full
        mod   r2, r1, N
        add   r3, r0, r2
        add   r1, r1, 1
        ld    r4, [r3]
        println "consumer takes item ", r4, " from slot ", r2
        assert r4 == r1, "the items come out in the wrong order"
        v     empty
        call  pause
        blt   r1, ITEMS, consumer
        exit

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
