; Everybody takes the fork with the lower number first, so the waiting cannot close into a circle.
.sem  forks[N] = 1

pick_up:
        add   r1, r0, 1
        blt   r1, N, take
        mov   r1, r0                    ; the last seat starts with fork 0
        mov   r0, 0
take:   p     forks[r0]
        p     forks[r1]
        ret

put_down:
        add   r1, r0, 1
        mod   r1, r1, N
        v     forks[r0]
        v     forks[r1]
        ret
