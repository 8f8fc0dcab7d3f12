; Producers and consumers: task.md says what these routines must do. They may change any register but sp.
.word buffer[N]

; Adds the item in r0, and first waits for room.
put:
        ret

; Takes the oldest item out into r0, and first waits for one.
get:
        mov   r0, 0
        ret
