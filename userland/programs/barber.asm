; barber: the sleeping barber, with one customer on the chair
; topic: The five problems
;
; The barber sleeps until a customer comes. A customer takes a seat in the
; waiting room, or goes away if there is none. `customers` and `barbers` bring
; the two together. `synch` makes the barber wait until the chair is empty
; before he calls the next one; barber-unsynced shows what happens without it.
;
; try: weft run barber
; try: weft run barber -D CHAIRS=1 -D CUSTOMERS=6
; try: weft check barber
; expect: correct

.const  CHAIRS = 2                      ; in the waiting room
.const  CUSTOMERS = 4
.const  PAUSE = 300

.word   waiting                         ; customers in the waiting room
.sem    customers = 0                   ; the same number, for the barber to sleep on
.sem    barbers = 0                     ; the barber is ready for a customer
.sem    mutex = 1                       ; guards waiting
.sem    synch = 0                       ; a customer has got off the chair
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
        p     synch                     ; wait until the chair is empty
        jmp   barber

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
        v     synch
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
