; barber-unsynced: two customers end up on the barber's chair
; topic: The five problems
;
; The sleeping barber without the `synch` semaphore. The barber calls the next
; customer as soon as he has finished cutting, and nothing says that the last
; one has got up by then, or has even sat down.
;
; try: weft run barber-unsynced
; try: weft check barber-unsynced
; expect: violated, mutual-exclusion violated, deadlock holds

.const  CHAIRS = 2                      ; in the waiting room
.const  CUSTOMERS = 4
.const  PAUSE = 300

.word   waiting                         ; customers in the waiting room
.sem    customers = 0                   ; the same number, for the barber to sleep on
.sem    barbers = 0                     ; the barber is ready for a customer
.sem    mutex = 1                       ; guards waiting
.region chair
.daemon barber
.thread customer, CUSTOMERS

barber: p     customers                 ; asleep until somebody comes
        p     mutex
        ld    r1, [waiting]
        sub   r1, r1, 1
        st    [waiting], r1
        println "barber calls the next customer"
        v     barbers
        v     mutex
        call  pause                     ; cuts hair
        jmp   barber                    ; BUG: does not wait for the chair to empty

customer:
        call  pause                     ; hair grows
        p     mutex
        ld    r1, [waiting]
        bge   r1, CHAIRS, shop_full
        want  chair
        add   r1, r1, 1
        st    [waiting], r1
        println "customer ", r0, " takes a seat, ", r1, " waiting"
        v     customers                 ; wakes the barber, if he sleeps
        v     mutex
        p     barbers

        enter chair
        println "customer ", r0, " gets a haircut"
        call  pause
        println "customer ", r0, " gets off the chair"
        leave chair
        jmp   home

shop_full:
        println "customer ", r0, " finds the shop full and goes away"
        v     mutex
home:   rest
        jmp   customer

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
