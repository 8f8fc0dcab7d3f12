; Peterson's lock. Each raises its flag and then gives way, so the later to give way waits.
.word wants[2]
.word turn

acquire:
        xor   r1, r0, 1
        st    [wants + r0], 1
        st    [turn], r1
look:   ld    r2, [wants + r1]
        beq   r2, 0, mine
        ld    r2, [turn]
        beq   r2, r1, look
mine:   ret

release:
        st    [wants + r0], 0
        ret
