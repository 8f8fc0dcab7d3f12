; A child breaks the region that its parent is in. That ends the child, and the parent goes on.
.region cs
main:   enter cs
        sys   fork
        beq   a0, 0, child
        sys   wait_process, -1
        leave cs
        println "the child is gone"
        exit
child:  enter cs
        println "the child is inside"
        exit
