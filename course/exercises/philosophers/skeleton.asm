; The dining philosophers: task.md says what these routines must do.
; Each gets the seat i in r0, and may change any register but sp.

; Waits until philosopher i has the forks i and (i + 1) % N.
pick_up:
        ret

put_down:
        ret
