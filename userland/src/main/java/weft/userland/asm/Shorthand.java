package weft.userland.asm;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The table of shorthands: lines that stand for a system call and the moves around it. It feeds the
 * assembler, the help and the manual. A shorthand changes no register but a0 to a2 and its rd.
 */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
public enum Shorthand {
  P(
      "s",
      "take a unit of the semaphore, waiting until there is one",
      Directive.SEM,
      Directive.BINSEM),
  V(
      "s",
      "give a unit to the semaphore, waking a waiter if there is one",
      Directive.SEM,
      Directive.BINSEM),
  LOCK("m", "take the mutex, waiting until it is free", Directive.MUTEX, Directive.ADAPTIVE),
  UNLOCK("m", "release the mutex", Directive.MUTEX, Directive.ADAPTIVE),
  MENTER("m", "enter the monitor, waiting until it is free", Directive.MONITOR),
  MLEAVE("m", "leave the monitor", Directive.MONITOR),
  WAIT("c", "give up the monitor and wait on the condition", Directive.COND),
  SIGNAL("c", "wake one thread that waits on the condition, if any does", Directive.COND),
  BROADCAST("c", "wake all threads that wait on the condition", Directive.COND),
  WAITERS("rd, c", "rd = how many threads wait on the condition", Directive.COND),
  PRINT("\"text\", x, ...", "write texts and numbers, as one atomic write"),
  PRINTLN("\"text\", x, ...", "like print, and end the line"),
  EXIT("", "end this thread"),
  YIELD("", "offer the core to another thread"),
  SLEEP("x", "wait for x cycles"),
  CHOOSE("rd, x", "rd = any number from 0 to x - 1; check tries them all"),
  WANT(
      "R, g",
      "from here to its enter, this thread counts as waiting for the region; g is optional",
      Directive.REGION),
  ENTER(
      "R, g",
      "this thread is now in the region: alone, or if g is given, with others of group g",
      Directive.REGION),
  LEAVE("R", "this thread is no longer in the region", Directive.REGION),
  REST(
      "",
      "the remainder section: run ends the thread here after --rounds rounds, and check at any visit"),
  ASSERT(
      "ra <= x, \"message\"",
      "fail unless the comparison (== != < <= > >=) holds; the message is optional"),
  POSSIBLE(
      "ra <= x", "some execution must get here while the comparison holds, which check decides");

  private final String syntax;
  private final String help;
  private final List<Directive> objects;

  Shorthand(String operands, String help, Directive... objects) {
    this.syntax = (mnemonic() + " " + operands).strip();
    this.help = help;
    this.objects = List.of(objects);
  }

  /** Returns the shorthand with this mnemonic, in any letter case. */
  public static Optional<Shorthand> named(String mnemonic) {
    for (Shorthand shorthand : values()) {
      if (shorthand.name().equalsIgnoreCase(mnemonic)) {
        return Optional.of(shorthand);
      }
    }
    return Optional.empty();
  }

  public String mnemonic() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns how the shorthand is written, such as {@code choose rd, x}. */
  public String syntax() {
    return syntax;
  }

  public String help() {
    return help;
  }

  /** Returns the declarations of the objects that it works on. */
  List<Directive> objects() {
    return objects;
  }
}
