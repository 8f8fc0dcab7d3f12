// misprint-condition-semaphore: a wait returns with no signal
// topic: Misprints
//
// Hoare's monitor from semaphores, as one set of slides prints it. One character
// is wrong, and the guest sits down to a dinner that nobody has cooked. Let
// `check` show you how, and mend it. The answer is in monitor-from-semaphores.
//
// try: weft run misprint-condition-semaphore
// try: weft check misprint-condition-semaphore
// expect: violated, assertions violated

semaphore mutex = 1;
semaphore next = 0;
int next_count = 0;
semaphore x_sem = 1;
int x_count = 0;

void leave_monitor() {
    if (next_count > 0)
        V(next);
    else
        V(mutex);
}

void x_wait() {
    x_count++;
    leave_monitor();
    P(x_sem);
    x_count--;
}

void x_signal() {
    if (x_count > 0) {
        next_count++;
        V(x_sem);
        P(next);
        next_count--;
    }
}

bool cooked = false;

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void guest() {
    P(mutex);
    if (!cooked) {
        printf("guest waits for dinner\n");
        x_wait();
    }
    printf("guest sits down to eat\n");
    assert(cooked);
    leave_monitor();
}

void cook() {
    delay();
    P(mutex);
    cooked = true;
    printf("cook has made dinner\n");
    x_signal();
    leave_monitor();
}

int main() {
    cobegin { guest(); cook(); }
}
