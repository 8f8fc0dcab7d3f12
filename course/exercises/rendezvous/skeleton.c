// A rendezvous: task.md says what these functions must do.

// Declare your semaphores here.

// Ann calls this once a day. It returns when Bob has arrived too.
void ann_arrives(void) {}

// Bob calls this once a day. It returns when Ann has arrived too.
void bob_arrives(void) {}
