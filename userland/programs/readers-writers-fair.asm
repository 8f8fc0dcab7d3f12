; readers-writers-fair: first come, first served
; topic: The five problems
;
; Everybody lines up at `line`, and holds it until they have the database.
; A writer at the head of the line holds up the readers behind it, so those
; inside run out. Readers who follow one another still share. Nobody starves,
; provided that the semaphore itself wakes its waiters in order.
;
; try: weft run readers-writers-fair
; try: weft check readers-writers-fair
; try: weft check readers-writers-fair --queue lifo
; expect: correct
; expect --queue lifo: violated, starvation violated, mutual-exclusion holds

.const  READERS = 2
.const  WRITERS = 2
.const  READING = 0                     ; the group that may share the region
.const  PAUSE = 300

.word   readcount
.sem    line = 1                        ; held by whoever is next
.sem    mutex = 1                       ; guards readcount
.sem    wrt = 1                         ; held by one writer, or by the readers
.region database
.thread reader, READERS
.thread writer, WRITERS

reader: call  pause
        want  database, READING
        p     line
        p     mutex
        ld    r1, [readcount]
        add   r1, r1, 1
        st    [readcount], r1
        bne   r1, 1, joined
        p     wrt
joined: v     mutex
        v     line                      ; next, please

        enter database, READING
        println "reader ", r0, " starts reading"
        call  pause
        println "reader ", r0, " stops reading"
        leave database

        p     mutex
        ld    r1, [readcount]
        sub   r1, r1, 1
        st    [readcount], r1
        bne   r1, 0, left
        v     wrt
left:   v     mutex
        rest
        jmp   reader

writer: call  pause
        want  database
        p     line
        p     wrt                       ; while I wait here, no reader gets past me
        v     line
        enter database
        println "writer ", r0, " starts writing"
        call  pause
        println "writer ", r0, " stops writing"
        leave database
        v     wrt
        rest
        jmp   writer

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
