package weft.kernel.rig;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import weft.cpu.chance.Choice;
import weft.cpu.chance.Chooser;
import weft.cpu.chance.SeededChooser;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.kernel.Blueprint;
import weft.kernel.Extension;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.config.Settings;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.DeclaredObject;
import weft.kernel.exe.DeclaredThread;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.fault.Failure;
import weft.kernel.process.ProcessManager;
import weft.kernel.process.UserThread;
import weft.kernel.state.Snapshot;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.SystemCalls;

/**
 * A real kernel on a bench. A test makes threads, makes system calls as them, fires the timer, and
 * looks at results, states and queues. Nothing moves unless the test moves it.
 *
 * <pre>{@code
 * Rig rig = Rig.boot("cores 1 queue fifo");
 * RigThread a = rig.thread("a");
 * RigThread b = rig.thread("b");
 * int gate = a.call(ObjectCalls.SEM_CREATE, 0).value();
 * a.call(SemaphoreCalls.P, gate);      // a.state() is BLOCKED
 * b.call(SemaphoreCalls.V, gate);      // a is no longer blocked
 * }</pre>
 *
 * <p>Each call is a real {@code sys} instruction that goes through the trap gate.
 */
public final class Rig {
  /** The words of global memory that each process has for a test to use, from {@link #word} 0. */
  public static final int MEMORY_WORDS = 256;

  /** The handles of the regions that each process starts with. */
  public static final int REGION = 1;

  public static final int OTHER_REGION = 2;

  /** An address at which {@code thread_create} and {@code spawn} can start a thread. */
  public static final int ENTRY = Layout.CODE;

  private static final Pattern SEED = Pattern.compile("(?i)(?<!\\S)seed(?!\\S)\\s*(\\S*)");

  private final Kernel kernel;
  private final Settings settings;
  private final List<SystemCall> calls;
  private final int[] code;
  private final ScriptedChooser chooser;
  private final Map<String, Executable> programs = new HashMap<>();
  private final List<Failure> failures = new ArrayList<>();
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private @Nullable RigThread first;

  private Rig(String pairs, Blueprint blueprint) {
    Matcher seed = SEED.matcher(pairs);
    chooser = new ScriptedChooser(seed.find() ? seeded(seed.group(1)) : (choice, options) -> 0);
    settings = Settings.of(seed.replaceAll(""), blueprint.schedulers().keys());
    calls = blueprint.calls().all();
    // The program is an idle loop, and then a sys instruction and an idle loop for each call.
    code = new int[(1 + 2 * calls.size()) * Encoding.WORDS];
    encode(0, Opcode.JMP, 0);
    for (int index = 0; index < calls.size(); index++) {
      encode(1 + 2 * index, Opcode.SYS, calls.get(index).number());
      encode(2 + 2 * index, Opcode.JMP, 0);
    }
    kernel =
        new Kernel(settings, chooser, blueprint, name -> Optional.ofNullable(programs.get(name)));
    kernel.events().listen(Level.OUTPUT, this::hear);
  }

  private static Chooser seeded(String seed) {
    try {
      return new SeededChooser(Long.parseLong(seed));
    } catch (NumberFormatException notANumber) {
      throw new IllegalArgumentException("seed cannot be '" + seed + "'; use a number", notANumber);
    }
  }

  private void encode(int index, Opcode opcode, int immediate) {
    int self = opcode == Opcode.JMP ? Executable.addressOf(index) : 0;
    new Instruction(opcode, 0, Registers.ZERO, Registers.ZERO, immediate, self, 0, 0)
        .encode(code, index * Encoding.WORDS);
  }

  private void hear(Event event) {
    if (event.detail() instanceof Detail.Failed failed) {
      failures.add(failed.failure());
    } else if (event.detail() instanceof Detail.Output written) {
      output.writeBytes(written.bytes());
    }
  }

  /**
   * Boots a kernel.
   *
   * @param settings pairs such as {@code "cores 1 monitor mesa"}, or {@code ""}. With {@code "seed
   *     7"} among them, chance answers from that seed, and without a seed it answers 0.
   * @param extra your own system calls, if they are not in the standard table
   */
  public static Rig boot(String settings, SystemCall... extra) {
    return new Rig(settings, Blueprint.of(SystemCalls.STANDARD.with(List.of(extra))));
  }

  /** Boots a kernel with the system calls and schedulers of one or more extensions. */
  public static Rig boot(String settings, Extension extension, Extension... others) {
    Blueprint blueprint = Blueprint.STANDARD.with(extension);
    for (Extension other : others) {
      blueprint = blueprint.with(other);
    }
    return new Rig(settings, blueprint);
  }

  /** Returns the address of the n-th word of a process's global memory. */
  public static int word(int index) {
    return Layout.DATA + Objects.checkIndex(index, MEMORY_WORDS);
  }

  /** Makes a thread in the rig's first process, and that process if there is none. */
  public RigThread thread(String name) {
    if (first == null) {
      first = process(name);
      return first;
    }
    return first.sibling(name);
  }

  /** Starts a new process, as a job of its own, and returns its one thread. */
  public RigThread process(String name) {
    Job job = kernel.launch(new Image(program(name), settings, List.of()));
    return settle(job.threads().get(0));
  }

  /** Lets {@code exec} find a program of this name, whose one thread has the same name. */
  public void install(String name) {
    programs.put(name, program(name));
  }

  private Executable program(String name) {
    return new Executable(
        name,
        code,
        new int[0],
        new int[MEMORY_WORDS],
        List.of(
            new DeclaredObject(DeclaredObject.Kind.REGION, "region", 0),
            new DeclaredObject(DeclaredObject.Kind.REGION, "other", 0)),
        List.of(new DeclaredThread(name, ENTRY, 0, false)),
        Settings.DEFAULTS,
        false,
        false,
        DebugInfo.NONE);
  }

  /** Returns every live thread, oldest first, with those that system calls have made. */
  public List<RigThread> threads() {
    List<UserThread> live = kernel.threads().peekAll();
    live.sort(Comparator.comparingInt(thread -> thread.label().serial()));
    return wrap(live);
  }

  /** Returns the live thread that was made last. */
  public RigThread newest() {
    List<RigThread> threads = threads();
    return threads.get(threads.size() - 1);
  }

  /** Returns the ready queue: highest rank first, and among equals the longest waiting. */
  public List<RigThread> ready() {
    return wrap(kernel.dispatcher().scheduler().ready());
  }

  /** Returns the thread on a core, unless the core is idle. */
  public Optional<RigThread> running(int core) {
    return Optional.ofNullable(kernel.dispatcher().runningOn(core))
        .map(thread -> new RigThread(this, thread));
  }

  /** Fires a core's timer. */
  public void fireTimer(int core) {
    kernel.director().fireTimer(core);
    kernel.director().schedule();
  }

  /** Moves the clock on, which ends the sleeps and timed waits that are due. */
  public void passTime(int cycles) {
    kernel.machine().holdFor(cycles);
    kernel.dispatcher().ringAlarms(kernel.machine().now());
    kernel.director().schedule();
  }

  /** Kills a thread's process, as the shell's {@code kill} does. */
  public void kill(RigThread thread) {
    kernel.processManager().end(thread.process(), ProcessManager.STATUS_KILLED, null);
    kernel.director().schedule();
  }

  /** Types on the console. */
  public void type(String text) {
    kernel.keyboard().type(text.getBytes(StandardCharsets.UTF_8));
    kernel.director().schedule();
  }

  /**
   * Queues the next answers to a question of chance. With none queued, the seed answers, or else 0.
   */
  public void willChoose(Choice choice, int... answers) {
    chooser.queue(choice, answers);
  }

  /** Returns all that was printed. */
  public String output() {
    return output.toString(StandardCharsets.UTF_8);
  }

  /** Returns every fault, failed assertion and broken region so far. */
  public List<Failure> failures() {
    return List.copyOf(failures);
  }

  /**
   * Returns the fields that a save and restore would lose, which should be none. The checker and
   * the debugger give wrong answers for a kernel object that leaves a field out.
   */
  public List<String> unsavedFields() {
    Kernel copy = new Kernel(settings, chooser, kernel.blueprint(), kernel.library());
    Snapshot.of(kernel).restoreInto(copy);
    return Audit.differences(kernel, copy);
  }

  public Kernel kernel() {
    return kernel;
  }

  int addressOf(SystemCall call) {
    // An extension may make its calls anew each time that it is asked for them.
    SystemCall known = kernel.systemCalls().numbered(call.number());
    if (known == null || !known.name().equals(call.name())) {
      throw new IllegalArgumentException(call + " is not in the table; pass it to Rig.boot");
    }
    return Executable.addressOf(1 + 2 * calls.indexOf(known));
  }

  RigThread settle(UserThread thread) {
    kernel.director().schedule();
    return new RigThread(this, thread);
  }

  List<RigThread> wrap(List<UserThread> threads) {
    return threads.stream().map(thread -> new RigThread(this, thread)).toList();
  }
}
