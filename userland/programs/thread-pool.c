// thread-pool: a few workers serve a queue of requests
// topic: Semaphores
//
// A server starts its workers once, and not one for each request. The master puts
// requests into a bounded buffer and idle workers sleep on it. At the end the
// master sends each worker a STOP. Every request is served exactly once.
//
// try: weft run thread-pool -D WORKERS=3 -D REQUESTS=10
// try: weft check thread-pool
// expect: holds, assertions holds, deadlock holds, data-race holds

#define WORKERS 2
#define REQUESTS 4
#define SLOTS 2
#define STOP (-1)

int queue[SLOTS];
int in = 0, out = 0;
semaphore room = SLOTS, pending = 0, mutex = 1;
int served[REQUESTS];

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void submit(int request) {
    P(room);
    P(mutex);
    queue[in] = request;
    in = (in + 1) % SLOTS;
    V(mutex);
    V(pending);
}

int next_request() {
    P(pending);
    P(mutex);
    int request = queue[out];
    out = (out + 1) % SLOTS;
    V(mutex);
    V(room);
    return request;
}

void master() {
    for (int request = 0; request < REQUESTS; request++) {
        printf("request %d comes in\n", request);
        submit(request);
    }
    for (int i = 0; i < WORKERS; i++) submit(STOP);
}

void worker(int i) {
    for (int request = next_request(); request != STOP; request = next_request()) {
        printf("worker %d serves request %d\n", i, request);
        delay();
        served[request]++;
    }
}

int main() {
    cobegin {
        master();
        for (int i = 0; i < WORKERS; i++) worker(i);
    }
    for (int request = 0; request < REQUESTS; request++) assert(served[request] == 1);
}
