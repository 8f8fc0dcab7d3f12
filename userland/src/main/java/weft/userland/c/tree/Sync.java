package weft.userland.c.tree;

import java.util.Set;

/** The kinds of synchronization object that a C variable can be. */
public enum Sync {
  SEMAPHORE("semaphore", 4, "sem"),
  BINARY_SEMAPHORE("binarysem", 4, "binsem"),
  CONDITION("condition", 4, "cond"),
  MONITOR("monitor", 4, "monitor"),
  REGION("region", 4, "region"),
  POSIX_SEMAPHORE("sem_t", 16, "sem"),
  MUTEX("pthread_mutex_t", 24, "mutex"),
  POSIX_CONDITION("pthread_cond_t", 48, "cond"),
  READ_WRITE_LOCK("pthread_rwlock_t", 32, "rwlock"),
  BARRIER("pthread_barrier_t", 20, "barrier");

  /** The offset of a mutex's kind or a condition's clock, and that of a recursive mutex's count. */
  public static final int KIND = 8;

  public static final int DEPTH = 12;

  private final String typeName;
  private final int size;
  private final String word;

  Sync(String typeName, int size, String word) {
    this.typeName = typeName;
    this.size = size;
    this.word = word;
  }

  public String typeName() {
    return typeName;
  }

  int size() {
    return size;
  }

  /** Returns the directive that declares one. */
  public String directive() {
    return "." + word;
  }

  /** Returns the system call that makes one. */
  public String createCall() {
    return word + "_create";
  }

  /** Returns whether it is a semaphore of the slides, which is declared with its value. */
  public boolean hasValue() {
    return this == SEMAPHORE || this == BINARY_SEMAPHORE;
  }

  /** Returns whether it is of the slides' dialect, where declaring a variable makes its object. */
  public boolean isDialect() {
    return ordinal() <= REGION.ordinal();
  }

  /** Returns whether POSIX has a static initializer for it, which on Linux is all zeroes. */
  public boolean hasStaticInitializer() {
    return this == MUTEX || this == POSIX_CONDITION || this == READ_WRITE_LOCK;
  }

  /** Returns whether a variable of this type is or holds an object of POSIX's. */
  public static boolean holdsPosix(Type type) {
    for (Sync kind : within(type)) {
      if (!kind.isDialect()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the kinds that a variable of this type holds, at any depth. */
  public static Set<Sync> within(Type type) {
    Type element = type.innermost().plain();
    if (element instanceof Type.Struct struct) {
      return struct.objects();
    }
    return element instanceof Type.Handle handle ? Set.of(handle.kind()) : Set.of();
  }
}
