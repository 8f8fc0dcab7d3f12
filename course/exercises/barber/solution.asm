; One semaphore wakes the barber, one calls a customer, and one tells the barber that the chair is empty.
.sem  guard = 1
.sem  customers = 0
.sem  called = 0
.sem  chair_is_empty = 0
.word waiting

enter_shop:
        p     guard
        ld    r1, [waiting]
        slt   r0, r1, CAPACITY          ; 1 if there is a seat
        add   r1, r1, r0
        st    [waiting], r1
        v     guard
        beq   r0, 0, done
        v     customers
        p     called
done:   ret

leave_shop:
        v     chair_is_empty
        ret

call_customer:
        p     customers
        p     guard
        ld    r1, [waiting]
        sub   r1, r1, 1
        st    [waiting], r1
        v     guard
        v     called
        ret

finish_haircut:
        p     chair_is_empty
        ret
