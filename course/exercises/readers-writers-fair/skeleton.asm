; Readers and writers, and nobody starves: task.md says what these routines must do.
; They may change any register but sp.

start_read:
        ret

end_read:
        ret

start_write:
        ret

end_write:
        ret
