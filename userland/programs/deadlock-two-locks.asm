; deadlock-two-locks: two locks, taken in opposite orders
; topic: Semaphores
;
; Both threads need the disk and the printer. One takes the disk first and the
; other the printer. If each gets its first, neither gets its second. The cure is
; for everyone to take locks in one order: swap two lines and check again.
;
; try: weft run deadlock-two-locks
; try: weft check deadlock-two-locks
; expect: violated, deadlock violated, mutual-exclusion holds

.const  PAUSE = 200
.const  REACH = 30                      ; the time from one device to the other

.sem    disk = 1
.sem    printer = 1
.region copying
.thread alice
.thread bob

alice:  call  pause
        want  copying
        p     disk
        println "alice has one device"
        sleep REACH
        p     printer
        enter copying
        println "alice has both, and prints a file"
        leave copying
        v     printer
        v     disk
        rest
        jmp   alice

bob:    call  pause
        want  copying
        p     printer                   ; BUG: alice starts with the disk
        println "bob has one device"
        sleep REACH
        p     disk
        enter copying
        println "bob has both, and prints a file"
        leave copying
        v     disk
        v     printer
        rest
        jmp   bob

; Sleeps for a random time below PAUSE cycles, so that runs differ.
pause:  sys   random
        mod   a0, a0, PAUSE
        sleep a0
        ret
