; tunnel-fair: a gate lets the cars in as they came
; topic: The five problems
;
; The one-lane tunnel with one more semaphore, which the cars of both directions
; must pass. A car that has to wait for the tunnel keeps the gate shut behind
; it, so the oncoming stream dries up. Cars that follow one another still share
; the tunnel.
;
; try: weft run tunnel-fair
; try: weft check tunnel-fair
; expect: correct

.const  EASTBOUND = 2                   ; cars
.const  WESTBOUND = 2
.const  EAST = 0
.const  WEST = 1
.const  PAUSE = 300

.word   count[2]                        ; cars of each direction, in or on their way in
.sem    mutex = 1                       ; guards count
.sem    busy = 1                        ; held by the direction that has the tunnel
.sem    waiting[2] = 1                  ; one car of a direction arrives at a time
.sem    gate = 1                        ; held by the car that is next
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
        p     gate
        p     waiting[r1]
        p     mutex
        ld    r2, [count + r1]
        add   r2, r2, 1
        st    [count + r1], r2
        v     mutex                     ; before P(busy), or oncoming cars could not depart
        bne   r2, 1, follow
        p     busy                      ; the first car claims the tunnel
follow: v     waiting[r1]
        v     gate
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
