package weft.course.exercise;

import java.util.Locale;

/** The means of synchronization that an exercise can allow or forbid. */
public enum Primitive {
  SEMAPHORES("a semaphore"),
  MUTEXES("a mutex"),
  /** POSIX's condition variables, which need {@link #MUTEXES} too. */
  CONDITIONS("a condition variable"),
  /** Monitors, with the conditions inside them. */
  MONITORS("a monitor"),
  RWLOCKS("a reader-writer lock"),
  BARRIERS("a barrier"),
  EVENTS("an event"),
  MAILBOXES("a mailbox"),
  SLEEP_AND_WAKEUP("sleep and wakeup"),
  ATOMICS("an atomic read-modify-write instruction"),
  /** Asking for a semaphore's value, or for how many threads wait. */
  PEEKING("a look at a semaphore's value or a queue's length");

  private final String phrase;

  Primitive(String phrase) {
    this.phrase = phrase;
  }

  /** Returns the name as an exercise spells it. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns words to follow "uses". */
  public String phrase() {
    return phrase;
  }
}
