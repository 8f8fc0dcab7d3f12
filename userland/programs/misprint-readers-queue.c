// misprint-readers-queue: the writer who was to go first starves
// topic: Misprints
//
// A monitor for readers and writers, as one slide prints it. It is meant to keep
// new readers out while a writer waits, but one name is wrong. No run will show
// it, since the readers stop in the end; `check` finds the loop. Find the name.
// The answer is in readers-writers-monitor.
//
// try: weft check misprint-readers-queue
// expect: violated, mutual-exclusion holds, deadlock holds, starves writer[0]

#define READERS 2
#define WRITERS 1
#define READING 0  // the group that may share the region

region database;

monitor library {
    int readers;
    bool writing;
    condition ok_to_read, ok_to_write;

    void start_read() {
        if (writing || !empty(ok_to_read)) ok_to_read.wait();
        readers++;
        ok_to_read.signal();  // the next waiting reader may come too
    }

    void finish_read() {
        readers--;
        if (readers == 0) ok_to_write.signal();
    }

    void start_write() {
        if (writing || readers > 0) ok_to_write.wait();
        writing = true;
    }

    void finish_write() {
        writing = false;
        if (!empty(ok_to_write))
            ok_to_write.signal();
        else
            ok_to_read.signal();
    }
}

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void reader(int i) {
    while (true) {
        delay();
        want(database, READING);
        library.start_read();
        enter(database, READING);
        printf("reader %d starts reading\n", i);
        delay();
        printf("reader %d stops reading\n", i);
        leave(database);
        library.finish_read();
        rest();
    }
}

void writer(int i) {
    while (true) {
        delay();
        want(database);
        library.start_write();
        enter(database);
        printf("writer %d starts writing\n", i);
        delay();
        printf("writer %d stops writing\n", i);
        leave(database);
        library.finish_write();
        rest();
    }
}

int main() {
    cobegin {
        for (int i = 0; i < READERS; i++) reader(i);
        for (int i = 0; i < WRITERS; i++) writer(i);
    }
}
