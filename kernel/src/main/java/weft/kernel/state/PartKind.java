package weft.kernel.state;

/** The kernel's tables, in the order in which they must be restored. */
public enum PartKind {
  OBJECT,
  PROCESS,
  THREAD
}
