package weft.userland.asm;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.kernel.exe.DeclaredObject.Kind;

/** The table of directives. It feeds the assembler, the disassembler, the help and the manual. */
public enum Directive {
  CONST("NAME = x", "a constant; -D NAME=VALUE overrides it"),
  WORD(
      "name = x",
      "a word of shared memory, 0 if no value is given; name[N] = x fills an array, and name[] = x, y, z lists one"),
  STRING("name = \"text\"", "read-only text: a byte of UTF-8 in each word, then 0"),
  SEM(Kind.SEMAPHORE, "a semaphore", "name = x", "a counting semaphore"),
  BINSEM(Kind.BINARY_SEMAPHORE, "a binary semaphore", "name = x", "a semaphore that is 0 or 1"),
  MUTEX(Kind.MUTEX, "a mutex", "name", "a lock that only its owner may unlock"),
  ADAPTIVE(
      Kind.ADAPTIVE_MUTEX,
      "an adaptive mutex",
      "name",
      "a mutex whose waiters spin while its owner is running"),
  RWLOCK(
      Kind.READ_WRITE_LOCK, "a read-write lock", "name", "a lock for many readers or one writer"),
  MONITOR(Kind.MONITOR, "a monitor", "name", "a monitor"),
  COND(
      Kind.CONDITION,
      "a condition",
      "name, monitor",
      "a condition variable; leave out the monitor to use it with a mutex"),
  BARRIER(Kind.BARRIER, "a barrier", "name = x", "a barrier for x threads"),
  EVENT(
      Kind.EVENT,
      "an event",
      "name = x",
      "a flag that threads can wait for: 1 is set, and 0 or no value is not"),
  MAILBOX(Kind.MAILBOX, "a mailbox", "name = x", "a queue with room for x messages"),
  REGION(Kind.REGION, "a region", "name", "a named critical section, for want, enter and leave"),
  THREAD("label, x", "start x threads at the label, with r0 = 0, 1 and so on; without x, one"),
  DAEMON("label, x", "like .thread, but the program may end while these still wait"),
  PRIVILEGED("", "this program may use cli and sti"),
  OPTION("NAME VALUE", "this program's default for the flag --NAME; a switch needs no value"),
  INCLUDE(
      "\"file\"", "read a file from the program's folder or an -I folder in place of this line"),
  RAW("w0, w1, w2, w3", "one instruction, given as the four words of its encoding"),
  GUARD("address, x", "touching the x words of data from this address on is a fault"),
  READONLY("address, x", "writing the x words of data from this address on is a fault");

  private final @Nullable Kind kind;
  private final String noun;
  private final String syntax;
  private final String help;

  Directive(String operands, String help) {
    this(null, "", operands, help);
  }

  Directive(@Nullable Kind kind, String noun, String operands, String help) {
    this.kind = kind;
    this.noun = noun;
    this.syntax = (keyword() + " " + operands).strip();
    this.help = help;
  }

  /** Returns the directive with this keyword, dot included, in any letter case. */
  public static Optional<Directive> named(String keyword) {
    for (Directive directive : values()) {
      if (directive.keyword().equalsIgnoreCase(keyword)) {
        return Optional.of(directive);
      }
    }
    return Optional.empty();
  }

  static Directive declaring(Kind kind) {
    for (Directive directive : values()) {
      if (directive.kind == kind) {
        return directive;
      }
    }
    throw new IllegalStateException("no directive declares a " + kind);
  }

  /** Returns the first word as users type it, such as {@code .sem}. */
  public String keyword() {
    return "." + name().toLowerCase(Locale.ROOT);
  }

  /** Returns how the directive is written, such as {@code .sem name = x}. */
  public String syntax() {
    return syntax;
  }

  public String help() {
    return help;
  }

  /** Returns the kind of kernel object that this declares, or null if it declares none. */
  @Nullable Kind kind() {
    return kind;
  }

  /** Returns what messages call such an object, with its article. */
  String noun() {
    return noun;
  }

  /** Returns whether such an object is declared with {@code = x}. */
  boolean takesValue() {
    return syntax.endsWith("= x");
  }
}
