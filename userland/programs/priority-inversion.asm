; priority-inversion: a middling thread holds up an urgent one
; topic: Hardware locks
;
; `low` holds a lock that `high` needs. `medium` needs no lock, but it outranks
; `low`, so it takes the core, and `high` waits for all of medium's work too.
; With --inherit, `low` runs at the priority of its waiter until it unlocks.
; Compare the waiting times. It is a matter of timing, so `check`, whose verdict
; covers every scheduler, has nothing to object to.
;
; try: weft run priority-inversion
; try: weft run priority-inversion --inherit
; expect: correct

.option cores 1
.option scheduler priority

.const  SHORT = 50                      ; low's work, with the lock held
.const  LONG = 1000                     ; medium's work

.mutex  bus
.sem    start_high = 0                  ; these two set the scene
.sem    start_medium = 0
.region on_bus
.thread low
.thread medium
.thread high

low:    sys   set_priority, 1
        lock  bus
        enter on_bus
        println "low has the lock"
        v     start_high
        v     start_medium
        mov   r1, SHORT
        call  work
        println "low gives the lock up"
        leave on_bus
        unlock bus
        exit

medium: sys   set_priority, 20
        p     start_medium
        println "medium starts a long job"
        mov   r1, LONG
        call  work
        println "medium has finished"
        exit

high:   sys   set_priority, 30
        p     start_high
        println "high needs the lock"
        sys   time
        mov   r2, a0
        want  on_bus
        lock  bus
        enter on_bus
        sys   time
        sub   r2, a0, r2
        println "high has the lock after ", r2, " cycles"
        leave on_bus
        unlock bus
        exit

; Keeps the core busy for r1 turns of a loop.
work:   sub   r1, r1, 1
        bgt   r1, 0, work
        ret
