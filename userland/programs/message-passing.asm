; message-passing: producer and consumer with a mailbox
; topic: Semaphores
;
; Two processes share no memory, so the kernel carries each item from one to the
; other. `send` waits while the mailbox is full and `receive` while it is empty,
; and the program needs no locks of its own. With N = 0 the mailbox holds
; nothing, and the two must meet. Compare shared-memory.
;
; try: weft run message-passing
; try: weft run message-passing -D N=0
; try: weft check message-passing
; expect: holds, assertions holds, deadlock holds, data-race holds
; expect -D N=0: holds

.const  N = 2                           ; messages that the mailbox holds
.const  ITEMS = 5
.const  PAUSE = 200

.mailbox box = N

main:   sys   fork                      ; the child shares the mailbox
        assert a0 >= 0, "fork failed"
        beq   a0, 0, consumer

; r1 = items so far
producer:
        call  pause
        add   r1, r1, 1
        println "producer sends item ", r1
        sys   send, box, r1
        blt   r1, ITEMS, producer
        sys   wait_process, -1
        exit

consumer:
        sys   receive, box
        mov   r2, a0
        println "consumer received item ", r2
        add   r1, r1, 1
        assert r2 == r1, "the items come out in the wrong order"
        call  pause
        blt   r1, ITEMS, consumer
        exit

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
