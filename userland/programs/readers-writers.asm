; readers-writers: readers go first, and writers can starve
; topic: The five problems
;
; Any number of readers may share the database, but a writer needs it alone.
; The first reader in takes `wrt` for all readers, and the last one out gives it
; back. That is safe. But as long as the readers' visits overlap, there is no
; last one out, and the writers wait for ever.
;
; try: weft run readers-writers
; try: weft check readers-writers
; expect: violated, mutual-exclusion holds, deadlock holds, progress holds, starves writer[0] writer[1]
; expect -D READERS=1: correct

.const  READERS = 3
.const  WRITERS = 2
.const  READING = 0                     ; the group that may share the region
.const  PAUSE = 300

.word   readcount                       ; readers that are in or on their way in
.sem    mutex = 1                       ; guards readcount
.sem    wrt = 1                         ; held by one writer, or by the readers
.region database
.thread reader, READERS
.thread writer, WRITERS

reader: call  pause
        want  database, READING
        p     mutex
        ld    r1, [readcount]
        add   r1, r1, 1
        st    [readcount], r1
        bne   r1, 1, joined
        p     wrt                       ; the first reader shuts the writers out
joined: v     mutex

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
        v     wrt                       ; the last reader lets them in again
left:   v     mutex
        rest
        jmp   reader

writer: call  pause
        want  database
        p     wrt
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
