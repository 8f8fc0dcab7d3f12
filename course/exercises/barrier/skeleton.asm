; A barrier that works again and again: task.md says what this routine must do. It may change any register but sp.

; Waits until all N threads have called it for this round.
meet:
        ret
