; Like a canal lock, it has one gate open at a time. The last thread in opens the way out, and the
; last one out opens the way in, so a quick thread cannot join a meeting that is still breaking up.
.sem  way_in = 1
.sem  way_out = 0
.word between

meet:
        p     way_in
        ld    r0, [between]
        add   r0, r0, 1
        st    [between], r0
        beq   r0, N, all_in
        v     way_in
        jmp   go_out
all_in: v     way_out
go_out: p     way_out
        ld    r0, [between]
        sub   r0, r0, 1
        st    [between], r0
        beq   r0, 0, all_out
        v     way_out
        ret
all_out:
        v     way_in
        ret
