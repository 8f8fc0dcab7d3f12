package weft.kernel.process;

/** The textbook's states, with a timed sleep told apart from waiting for another thread. */
public enum ThreadState {
  NEW,
  READY,
  RUNNING,
  BLOCKED,
  SLEEPING,
  TERMINATED
}
