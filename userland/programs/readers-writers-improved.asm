; readers-writers-improved: writers go first, whatever the queue
; topic: The five problems
;
; readers-writers-writer-priority with one more semaphore. Readers queue on
; `lobby`, so that at most one of them at a time competes with a writer for
; `rdb`. However unfair the queues are, the readers cannot starve a writer.
; An unfair queue can still pass over a reader.
;
; try: weft run readers-writers-improved
; try: weft check readers-writers-improved --queue any
; expect: correct
; expect --queue any: violated, mutual-exclusion holds, deadlock holds, starves reader[0] reader[1] reader[2]

.const  READERS = 3
.const  WRITERS = 1
.const  READING = 0                     ; the group that may share the region
.const  PAUSE = 300

.word   readcount
.word   writecount                      ; writers that write or wait to
.sem    rmutex = 1                      ; guards readcount
.sem    wmutex = 1                      ; guards writecount
.sem    lobby = 1                       ; lets one reader at a time up to rdb
.sem    rdb = 1                         ; the readers' door, which writers shut
.sem    wdb = 1                         ; held by one writer, or by the readers
.region database
.thread reader, READERS
.thread writer, WRITERS

reader: call  pause
        want  database, READING
        p     lobby
        p     rdb
        p     rmutex
        ld    r1, [readcount]
        add   r1, r1, 1
        st    [readcount], r1
        bne   r1, 1, joined
        p     wdb                       ; the first reader shuts the writers out
joined: v     rmutex
        v     rdb
        v     lobby

        enter database, READING
        println "reader ", r0, " starts reading"
        call  pause
        println "reader ", r0, " stops reading"
        leave database

        p     rmutex
        ld    r1, [readcount]
        sub   r1, r1, 1
        st    [readcount], r1
        bne   r1, 0, left
        v     wdb
left:   v     rmutex
        rest
        jmp   reader

writer: call  pause
        want  database
        p     wmutex
        ld    r1, [writecount]
        add   r1, r1, 1
        st    [writecount], r1
        bne   r1, 1, counted
        p     rdb                       ; the first writer stops new readers
counted:
        v     wmutex

        p     wdb
        enter database
        println "writer ", r0, " starts writing"
        call  pause
        println "writer ", r0, " stops writing"
        leave database
        v     wdb

        p     wmutex
        ld    r1, [writecount]
        sub   r1, r1, 1
        st    [writecount], r1
        bne   r1, 0, gone
        v     rdb                       ; the last writer lets them come again
gone:   v     wmutex
        rest
        jmp   writer

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
