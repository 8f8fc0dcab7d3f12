package weft.views.report;

import weft.kernel.fault.Problem;

/** What to try about each kind of failure. */
final class Advice {
  private Advice() {}

  static String about(Problem problem) {
    return switch (problem) {
      case ASSERTION -> "find the thread that changed these values last, and what let it";
      case BROKEN_REGION -> "look at the entry code: between which two steps did the other get in?";
      case NULL_POINTER -> "make sure the pointer is set before any thread can use it";
      case BAD_ADDRESS -> "look at how the address was computed, and whether it was freed";
      case BAD_INDEX -> "indexes start at 0; a shared index may have changed after it was tested";
      case BAD_FREE -> "free each block once, by the address that it was given";
      case BAD_JUMP -> "end each thread with exit, and pop all that was pushed before ret";
      case STACK_OVERFLOW -> "look for a recursion that never ends, or a push with no pop";
      case STACK_UNDERFLOW -> "each pop needs a push, and each ret a call";
      case DIVISION_BY_ZERO -> "test the divisor first; if it is shared, under the same lock";
      case ILLEGAL_INSTRUCTION, BAD_SYSTEM_CALL -> "build the program again with this Weft";
      case PRIVILEGED_INSTRUCTION -> "only a program that says .privileged may mask interrupts";
      case BAD_ARGUMENT -> "'help NAME' says what a system call takes";
      case BAD_HANDLE ->
          "create an object before any thread uses it, and destroy it after all have";
      case NOT_OWNER -> "only the owner may unlock; to signal another thread, use a semaphore";
      case ALREADY_HELD -> "release it on every path before taking it again";
      case OUTSIDE_MONITOR -> "enter the monitor, or lock the mutex, first";
      case AFTER_SIGNAL -> "make signal the last thing inside, or try --monitor hoare";
      case OBJECT_IN_USE -> "wait for the threads that use it before destroying it";
      case SEMAPHORE_OVERFLOW -> "look for a V that has no P";
      case BAD_JOIN -> "join each thread once, and only one that is not detached";
      case NOT_ALLOWED -> "the task says what a solution may do";
      case BAD_MARKER -> "the markers go want, enter, leave, in that order";
    };
  }
}
