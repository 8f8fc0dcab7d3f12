package weft.runtime.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weft.cpu.Mmu;
import weft.cpu.Probe;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.memory.Layout;
import weft.cpu.memory.StoreBuffer;
import weft.kernel.Kernel;
import weft.kernel.StepWatch;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.exe.Executable;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;

/**
 * Tests a program's invariants after each step that stores to a word which they read. It keeps no
 * state: what to test is in the executable.
 *
 * <p>A test reads memory through the MMU, as a part of that step. That is how the checker learns
 * that the order of two stores to different variables of one invariant matters.
 */
public final class InvariantWatch extends StepWatch {
  /** The address of a store that a system call may have made, to any word. */
  private static final int ANYWHERE = -1;

  /** A store to memory, by the instruction at {@code position} or out of a store buffer. */
  private record Store(UserThread thread, int address, int position) {}

  private transient @Nullable Executable lastProgram;
  private transient List<Invariant> lastInvariants = List.of();
  private transient boolean callStored;

  public InvariantWatch(Kernel kernel) {
    super(kernel);
  }

  @SuppressWarnings("ReferenceEquality")
  private List<Invariant> of(Executable program) {
    if (program != lastProgram) {
      lastProgram = program;
      lastInvariants = Invariant.allOf(program);
    }
    return lastInvariants;
  }

  /** Returns whether a thread's program has invariants. */
  @Override
  public boolean covers(UserThread thread) {
    return !of(thread.image().executable()).isEmpty();
  }

  /** Returns whether some process that has not ended has invariants. */
  private boolean coversAnyProcess() {
    for (UserProcess process : kernel.processes().peekAll()) {
      if (!process.hasEnded() && !of(process.image().executable()).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Tests an invariant for a thread that is starting, and throws if it is false. */
  void testAtStart(UserThread thread, Invariant invariant) {
    Optional<String> objection = test(invariant, thread, watched(thread));
    if (objection.isPresent()) {
      throw broken("starts with a false", invariant, objection.get());
    }
  }

  @Override
  public void direct(UserThread thread, boolean executes, Runnable move) {
    int position = thread.position();
    Instruction next = executes ? thread.image().executable().instructionAt(position) : null;
    List<Store> stores = new ArrayList<>();
    if (next != null && next.form().writesMemory()) {
      stores.add(new Store(thread, next.effectiveAddress(thread.context().registers()), position));
    }
    callStored = executes && isFreeToStore(nextCall(thread));
    StoreBuffer buffer = thread.context().storeBuffer();
    List<Store> buffered = new ArrayList<>();
    for (int index = 0; index < buffer.size(); index++) {
      buffered.add(new Store(thread, buffer.address(index), position));
    }
    move.run();
    if (callStored) {
      stores.add(new Store(thread, ANYWHERE, position));
    }
    if (buffer.size() != buffered.size() || buffered.size() == StoreBuffer.CAPACITY) {
      stores.addAll(buffered);
    }
    // What a thread's exit drains is tested in the executions where it drains a moment earlier.
    for (Store store : stores) {
      if (thread.state() == ThreadState.TERMINATED || breaks(store, watched(thread))) {
        return;
      }
    }
  }

  @Override
  public void noteStoreByCall() {
    callStored = true;
  }

  /** A student's call, or one that promises nothing, may reach memory by any way. */
  private static boolean isFreeToStore(@Nullable SystemCall call) {
    return call != null && (call.role() == Role.GENERAL || call.isAdded());
  }

  private @Nullable SystemCall nextCall(UserThread thread) {
    Instruction next = thread.image().executable().instructionAt(thread.position());
    return next != null && next.opcode() == Opcode.SYS
        ? kernel.systemCalls().numbered(next.immediate())
        : null;
  }

  @Override
  public boolean run(long instructions) {
    return coversAnyProcess() ? runStepByStep(instructions) : super.run(instructions);
  }

  private boolean runStepByStep(long instructions) {
    List<Store> stores = new ArrayList<>();
    Consumer<Event> listener =
        event -> {
          if (event.detail() instanceof Detail.Wrote wrote
              && wrote.access() != Probe.Access.BUFFERED) {
            UserThread thread =
                Objects.requireNonNull(kernel.threads().peek(event.thread().slot()));
            stores.add(new Store(thread, wrote.address(), thread.position()));
          }
        };
    Mmu unwatched = new Mmu();
    kernel.events().listen(Level.INSTRUCTION, listener);
    try {
      boolean moving = true;
      for (long done = 0; done < instructions && moving; ) {
        if (!drainsBeforeCall()) {
          moving = kernel.machine().run(1);
          done++;
        }
        for (Store store : List.copyOf(stores)) {
          if (isAlive(store.thread) && breaks(store, new Evaluator(store.thread, unwatched))) {
            kernel.dispatcher().rouseCores();
          }
        }
        stores.clear();
      }
      return moving;
    } finally {
      kernel.events().stopListening(listener);
    }
  }

  /** Lets out one of the stores that a call, such as an exit, is about to drain all at once. */
  private boolean drainsBeforeCall() {
    for (int core = 0; core < kernel.machine().coreCount(); core++) {
      UserThread thread = kernel.dispatcher().runningOn(core);
      boolean buffers = thread != null && !thread.context().storeBuffer().isEmpty();
      SystemCall call = thread != null && buffers ? nextCall(thread) : null;
      if (thread != null && call != null && call.role().synchronizes()) {
        kernel.machine().core(core).mmu().drainOne(thread.context(), Probe.Access.DRAINED);
        return true;
      }
    }
    return false;
  }

  /** Returns whether the process of a thread, which may itself have ended, goes on. */
  private boolean isAlive(UserThread thread) {
    UserProcess process = kernel.processes().peek(thread.pid() - 1);
    return process != null && !process.hasEnded() && process.imageNumber() == thread.imageNumber();
  }

  private Optional<String> test(Invariant invariant, UserThread thread, Evaluator evaluator) {
    return evaluator.objectionTo(
        invariant.condition(),
        () -> kernel.events().emit(thread, new Detail.Upheld(invariant.text())));
  }

  private Evaluator watched(UserThread thread) {
    return new Evaluator(thread, kernel.machine().core(0).mmu());
  }

  /** Returns whether a store has broken an invariant; if so, its process has been stopped. */
  private boolean breaks(Store store, Evaluator evaluator) {
    UserThread thread = store.thread;
    for (Invariant invariant : of(thread.image().executable())) {
      if (!Layout.isStack(store.address) && concerns(invariant.condition(), store, evaluator)) {
        Optional<String> objection = test(invariant, thread, evaluator);
        if (objection.isPresent()) {
          // The report should name the line that stored, and not the one after it.
          thread.context().setPc(thread.context().pc() + store.position - thread.position());
          kernel.processManager().fail(thread, broken("breaks the", invariant, objection.get()));
          return true;
        }
      }
    }
    return false;
  }

  /** Returns whether a term may read the stored word. To tell, it reads nothing but pointers. */
  private static boolean concerns(Term term, Store store, Evaluator evaluator) {
    for (Term operand : term.operands()) {
      if (concerns(operand, store, evaluator)) {
        return true;
      }
    }
    if (term.operation() == Term.Operation.FOLLOW) {
      long distance = store.address - evaluator.valueIfAny(term.operand(0)).orElse(0);
      return distance >= 0 && distance <= Math.max(0, term.value());
    }
    return term.operation() == Term.Operation.VARIABLE
        && (store.address == ANYWHERE
            || store
                .thread
                .image()
                .executable()
                .debug()
                .variableAt(term.value())
                .filter(variable -> variable.contains(store.address))
                .isPresent());
  }

  private static Misuse broken(String verb, Invariant invariant, String values) {
    return new Misuse(Problem.ASSERTION, verb + " invariant " + invariant.text() + ": " + values);
  }
}
