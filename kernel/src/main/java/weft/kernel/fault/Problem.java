package weft.kernel.fault;

/** The names of the things that stop a process. */
public enum Problem {
  ASSERTION("assertion failed"),
  BROKEN_REGION("mutual exclusion is broken"),
  NULL_POINTER("null pointer"),
  BAD_ADDRESS("bad address"),
  BAD_INDEX("index out of bounds"),
  BAD_FREE("bad free"),
  BAD_JUMP("bad jump"),
  STACK_OVERFLOW("stack overflow"),
  STACK_UNDERFLOW("empty stack"),
  DIVISION_BY_ZERO("division by zero"),
  ILLEGAL_INSTRUCTION("illegal instruction"),
  PRIVILEGED_INSTRUCTION("privileged instruction"),
  BAD_SYSTEM_CALL("unknown system call"),
  BAD_ARGUMENT("bad argument"),
  BAD_HANDLE("bad handle"),
  NOT_OWNER("not the owner"),
  ALREADY_HELD("already held"),
  OUTSIDE_MONITOR("outside the monitor"),
  AFTER_SIGNAL("still inside after signal"),
  OBJECT_IN_USE("object in use"),
  SEMAPHORE_OVERFLOW("semaphore overflow"),
  BAD_JOIN("bad join"),
  BAD_MARKER("misplaced marker"),
  NOT_ALLOWED("not allowed");

  private final String title;

  Problem(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** Returns whether this is a fault, and not a broken rule that the program itself stated. */
  public boolean isFault() {
    return this != ASSERTION && this != BROKEN_REGION;
  }
}
