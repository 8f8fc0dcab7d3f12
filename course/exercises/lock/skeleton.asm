; A lock from loads and stores: task.md says what these routines must do.
; Each gets me in r0, and may change any register but sp.

acquire:
        ret

release:
        ret
