package weft.kernel.rig;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Segment;
import weft.kernel.fault.Failure;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Move;
import weft.kernel.sync.KernelObject;
import weft.kernel.syscall.SystemCall;

/** A thread that does what the test says, one system call at a time. */
public final class RigThread {
  private final Rig rig;
  private final UserThread thread;

  RigThread(Rig rig, UserThread thread) {
    this.rig = rig;
    this.thread = thread;
  }

  /** Makes another thread in the same process. */
  public RigThread sibling(String name) {
    return rig.settle(rig.kernel().threadManager().addThread(process(), name, Rig.ENTRY));
  }

  /**
   * Makes a system call as this thread, which takes a core if it has none. Arguments that are left
   * out are 0. Afterwards the scheduler fills any idle core.
   */
  public Outcome call(SystemCall call, int... arguments) {
    if (state() == ThreadState.BLOCKED || mustResume()) {
      throw new IllegalStateException(this + " has not finished its last call");
    }
    System.arraycopy(Arrays.copyOf(arguments, 3), 0, thread.context().registers(), Registers.A0, 3);
    thread.context().setPc(rig.addressOf(call));
    return step();
  }

  /**
   * Returns whether the thread was woken only to try its call again, as under a weak queue or after
   * a Mesa signal. {@link #resume} lets it.
   */
  public boolean mustResume() {
    Instruction next = thread.image().executable().instructionAt(thread.context().pc());
    boolean runnable = state() == ThreadState.READY || state() == ThreadState.RUNNING;
    return runnable && next != null && next.opcode() == Opcode.SYS;
  }

  /** Lets a woken thread finish its call, if anything is left to do, and says what came of it. */
  public Outcome resume() {
    return mustResume() ? step() : outcome(null);
  }

  private Outcome step() {
    int failuresBefore = rig.failures().size();
    rig.kernel().director().step(thread);
    rig.kernel().director().schedule();
    List<Failure> failures = rig.failures();
    return outcome(failures.size() > failuresBefore ? failures.get(failuresBefore) : null);
  }

  private Outcome outcome(@Nullable Failure failure) {
    Outcome.Kind kind =
        switch (state()) {
          case TERMINATED -> Outcome.Kind.ENDED;
          case BLOCKED, SLEEPING -> Outcome.Kind.BLOCKED;
          case NEW, READY, RUNNING -> mustResume() ? Outcome.Kind.REPEATS : Outcome.Kind.RETURNED;
        };
    return new Outcome(
        failure == null ? kind : Outcome.Kind.FAILED, register(Registers.A0), failure);
  }

  /** Ends this thread's wait on a condition for no reason, as {@code --spurious} allows. */
  public void wakeSpuriously() {
    if (!rig.kernel().director().allows(Move.Kind.SPURIOUS, thread)) {
      throw new IllegalStateException(this + " is not in a wait that can end spuriously");
    }
    rig.kernel().director().make(Move.Kind.SPURIOUS, thread);
    rig.kernel().director().schedule();
  }

  public ThreadState state() {
    return thread.state();
  }

  /** Returns a register, by its number in {@link Registers}. */
  public int register(int number) {
    return thread.context().registers()[number];
  }

  /** Returns the object that has this handle in this thread's process. */
  public <T extends KernelObject> T object(int handle, Class<T> expected) {
    return process().handles().get(handle, expected, "kernel object");
  }

  /** Returns the threads that are blocked on the object with this handle, in queue order. */
  public List<RigThread> waiters(int handle) {
    return rig.wrap(object(handle, KernelObject.class).waiters());
  }

  /** Reads this thread's memory. */
  public int load(int address) {
    return segment(address).read(address);
  }

  /** Writes this thread's memory. */
  public void store(int address, int value) {
    segment(address).write(address, value);
  }

  /** Writes a string from this address on, and returns the address. */
  public int storeText(int address, String text) {
    byte[] bytes = (text + "\0").getBytes(StandardCharsets.UTF_8);
    for (int index = 0; index < bytes.length; index++) {
      store(address + index, bytes[index]);
    }
    return address;
  }

  /** Pushes values so that the first is on top of the stack. */
  public void push(int... values) {
    for (int index = values.length - 1; index >= 0; index--) {
      store(--thread.context().registers()[Registers.SP], values[index]);
    }
  }

  private Segment segment(int address) {
    return Objects.requireNonNull(process().space().find(address), "the address is not mapped");
  }

  public UserProcess process() {
    return thread.process();
  }

  /** Returns the thread's control block. */
  public UserThread thread() {
    return thread;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RigThread that && thread.equals(that.thread);
  }

  @Override
  public int hashCode() {
    return thread.label().serial();
  }

  @Override
  public String toString() {
    return thread.name();
  }
}
