; The first reader in locks the room for all readers, and the last one out opens it.
.sem  room = 1
.sem  guard = 1
.word readers

start_read:
        p     guard
        ld    r0, [readers]
        add   r0, r0, 1
        st    [readers], r0
        bne   r0, 1, joined
        p     room
joined: v     guard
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
        p     room
        ret

end_write:
        v     room
        ret
