; race-counter: counter++ against counter--
; topic: Races
;
; One thread adds 1 to a counter of 5 and another takes 1 away, so it should end
; as 5. But each change is three instructions. If both threads load before
; either stores, the later store wipes out the earlier one, leaving 4 or 6.
;
; try: weft run race-counter --trace
; try: weft check race-counter --outcomes counter
; try: weft debug race-counter
; expect: holds, data-race violated, outcomes counter=4 counter=5 counter=6
; expect -D START=0: outcomes counter=-1 counter=0 counter=1

.const  START = 5

.word   counter = START
.thread producer
.thread consumer

producer:
        ld    r1, [counter]
        add   r1, r1, 1
        st    [counter], r1
        println "producer stored ", r1
        exit

consumer:
        ld    r2, [counter]
        sub   r2, r2, 1
        st    [counter], r2
        println "consumer stored ", r2
        exit
