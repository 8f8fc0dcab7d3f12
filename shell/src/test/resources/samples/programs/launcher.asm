; Becomes a bundled program that can deadlock.
main:   println "launching"
        sys exec, "deadlock-two-locks", 0
        exit
