; tunnel: a one-lane tunnel, in which one direction can starve
; topic: The five problems
;
; Any number of cars may be in the tunnel, if all go the same way. It is readers
; and writers with two kinds of reader: the first car of a direction takes
; `busy` and the last gives it back. While the first waits for `busy`, the rest
; of its direction queue on `waiting`. A steady stream from one side keeps the
; other out for ever.
;
; try: weft run tunnel
; try: weft check tunnel
; expect: violated, mutual-exclusion holds, deadlock holds, progress holds, starves eastbound[0] eastbound[1] westbound[0] westbound[1]
; expect -D WESTBOUND=1: starves westbound[0]

.const  EASTBOUND = 2                   ; cars
.const  WESTBOUND = 2
.const  EAST = 0
.const  WEST = 1
.const  PAUSE = 300

.word   count[2]                        ; cars of each direction, in or on their way in
.sem    mutex = 1                       ; guards count
.sem    busy = 1                        ; held by the direction that has the tunnel
.sem    waiting[2] = 1                  ; one car of a direction arrives at a time
.region tunnel
.thread eastbound, EASTBOUND
.thread westbound, WESTBOUND

; r0 = my number, r1 = my direction
eastbound:
        mov   r1, EAST
        call  pause
        call  arrive
        enter tunnel, EAST
        println "eastbound car ", r0, " drives in"
        call  pause
        println "eastbound car ", r0, " comes out"
        leave tunnel
        call  depart
        rest
        jmp   eastbound

westbound:
        mov   r1, WEST
        call  pause
        call  arrive
        enter tunnel, WEST
        println "westbound car ", r0, " drives in"
        call  pause
        println "westbound car ", r0, " comes out"
        leave tunnel
        call  depart
        rest
        jmp   westbound

; Waits until cars of direction r1 may drive in.
arrive: want  tunnel, r1
        p     waiting[r1]
        p     mutex
        ld    r2, [count + r1]
        add   r2, r2, 1
        st    [count + r1], r2
        v     mutex                     ; before P(busy), or oncoming cars could not depart
        bne   r2, 1, follow
        p     busy                      ; the first car claims the tunnel
follow: v     waiting[r1]
        ret

; Counts a car of direction r1 out.
depart: p     mutex
        ld    r2, [count + r1]
        sub   r2, r2, 1
        st    [count + r1], r2
        bne   r2, 0, not_last
        v     busy                      ; the last car frees the tunnel
not_last:
        v     mutex
        ret

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
