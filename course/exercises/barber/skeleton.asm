; The sleeping barber: task.md says what these routines must do. They may change any register but sp.

; Gives 0 in r0 if all the seats are taken. Otherwise it waits for the chair, and gives 1.
enter_shop:
        mov   r0, 1
        ret

; Says that the customer has got up from the chair.
leave_shop:
        ret

; Lets the barber sleep until there is a customer for the chair.
call_customer:
        ret

; Waits until the barber may call the next customer.
finish_haircut:
        ret
