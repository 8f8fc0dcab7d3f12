package weft.course.guard;

import java.util.Optional;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Segment;
import weft.cpu.state.IntList;
import weft.kernel.process.UserThread;

/**
 * A call from the driver into a submission, or back, that has not returned. A thread's crossings
 * are a stack: while it has an odd number of them, it runs the submission's code.
 *
 * @param depth the words on the thread's stack just after the call, with the return address
 * @param arguments how many words above that address belong to the function that was called
 */
record Crossing(int returnAddress, int depth, int arguments) {
  private static final int WORDS = 3;

  static boolean isInSubmission(UserThread thread) {
    return thread.crossings().size() / WORDS % 2 == 1;
  }

  static Optional<Crossing> latestOf(UserThread thread) {
    IntList words = thread.crossings();
    int at = words.size() - WORDS;
    return at < 0
        ? Optional.empty()
        : Optional.of(new Crossing(words.get(at), words.get(at + 1), words.get(at + 2)));
  }

  /** Returns how many words a thread has on its stack. That is the same for like threads. */
  static int depthOf(UserThread thread) {
    return thread.context().stack().end() - thread.context().registers()[Registers.SP];
  }

  void begin(UserThread thread) {
    thread.crossings().add(returnAddress);
    thread.crossings().add(depth);
    thread.crossings().add(arguments);
  }

  /** Ends this crossing if the thread has just returned from it, and says whether it has. */
  boolean endIfReturned(UserThread thread) {
    boolean returned = thread.context().pc() == returnAddress && depthOf(thread) == depth - 1;
    for (int word = 0; returned && word < WORDS; word++) {
      thread.crossings().removeAt(thread.crossings().size() - 1);
    }
    return returned;
  }

  /** Returns whether the function that was called may use this word of the thread's stack. */
  boolean owns(UserThread thread, int address) {
    Segment stack = thread.context().stack();
    return stack.contains(address) && address <= stack.end() - depth + arguments;
  }
}
