; race-fork-output: parent and child garble each other's output
; topic: Races
;
; After a fork, the two processes share no variables, but they do share the
; console. Each writes its line a character at a time, and the lines come out
; shuffled together. `check` finds nothing wrong, because it does not look at
; output: this race is one to see with `run`.
;
; try: weft run race-fork-output
; try: weft run race-fork-output --cores 1
; try: weft run race-fork-output --cores 1 --scheduler fcfs
; expect: holds

.const  LINES = 1                       ; written by each process

.string parent_line = "the parent writes this line\n"
.string child_line = "THE CHILD WRITES THIS ONE\n"
.string one_character = "%c"

main:   sys   fork
        assert a0 >= 0, "fork failed"
        beq   a0, 0, child
        mov   r0, parent_line
        call  write_lines
        sys   wait_process, -1
        exit

child:  mov   r0, child_line
        call  write_lines
        exit

; Writes the string at address r0 LINES times, with a system call for each character.
write_lines:
        mov   r1, r0
next:   ld    r2, [r1]
        beq   r2, 0, line_done
        push  r2
        sys   print, one_character, 1
        pop   r2
        add   r1, r1, 1
        jmp   next
line_done:
        add   r3, r3, 1
        blt   r3, LINES, write_lines
        ret
