; lock-interrupts: turning interrupts off locks one core only
; topic: Hardware locks
;
; With interrupts off, the timer cannot take the core away, so on a machine with
; one core nobody else runs. A second core takes no notice. And since a program
; could keep a core for ever this way, `cli` is privileged: delete the
; .privileged line and it faults.
;
; try: weft run lock-interrupts --cores 1
; try: weft run lock-interrupts --cores 2
; try: weft compare lock-interrupts
; expect --cores 1: holds, mutual-exclusion holds
; expect --cores 2: violated, mutual-exclusion violated

.const  N = 2
.const  WORK = 40                       ; longer than a time slice

.privileged
.region cs
.thread worker, N

worker: cli
        enter cs
        println "worker ", r0, " enters"
        mov   r1, WORK                  ; no sleep here: that would give the core away
work:   sub   r1, r1, 1
        bgt   r1, 0, work
        println "worker ", r0, " leaves"
        leave cs
        sti
        rest
        jmp   worker
