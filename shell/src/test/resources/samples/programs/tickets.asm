; Two sellers race for the last tickets.
.const STOCK = 1
.word left = STOCK
.word sold
.thread seller, 2
seller: ld r1, [left]
        ble r1, 0, done
        sub r1, r1, 1
        st [left], r1
        faa r2, [sold], 1
        println "sold ticket ", r2
        assert r2 < STOCK
        jmp seller
done:   exit
