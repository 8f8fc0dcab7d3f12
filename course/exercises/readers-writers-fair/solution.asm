; All pass through one line, and stay at its head until they have the book. So a writer that waits
; holds up the readers behind it, and those inside run out.
.sem  line = 1
.sem  room = 1
.sem  guard = 1
.word readers

start_read:
        p     line
        p     guard
        ld    r0, [readers]
        add   r0, r0, 1
        st    [readers], r0
        bne   r0, 1, joined
        p     room
joined: v     guard
        v     line
        ret

end_read:
        p     guard
        ld    r0, [readers]
        sub   r0, r0, 1
        st    [readers], r0
        bne   r0, 0, left
        v     room
left:   v     guard
        ret

start_write:
        p     line
        p     room
        v     line
        ret

end_write:
        v     room
        ret
