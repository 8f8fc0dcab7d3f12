; A one-lane tunnel: task.md says what these routines must do.
; Each gets the direction, 0 or 1, in r0, and may change any register but sp.

; Waits until a car may drive in.
arrive:
        ret

; Says that a car has come out.
depart:
        ret
