package weft.kernel.fuzz;

import static weft.kernel.syscall.MonitorCalls.BROADCAST;
import static weft.kernel.syscall.MonitorCalls.COND_WAIT;
import static weft.kernel.syscall.MonitorCalls.MENTER;
import static weft.kernel.syscall.MonitorCalls.MLEAVE;
import static weft.kernel.syscall.MonitorCalls.SIGNAL;
import static weft.kernel.syscall.MonitorCalls.WAIT;
import static weft.kernel.syscall.MonitorCalls.WAIT_PRIORITY;
import static weft.kernel.syscall.MonitorCalls.WAIT_TIMED;
import static weft.kernel.syscall.ObjectCalls.ADAPTIVE_CREATE;
import static weft.kernel.syscall.ObjectCalls.BARRIER_CREATE;
import static weft.kernel.syscall.ObjectCalls.BINSEM_CREATE;
import static weft.kernel.syscall.ObjectCalls.COND_CREATE;
import static weft.kernel.syscall.ObjectCalls.EVENT_CREATE;
import static weft.kernel.syscall.ObjectCalls.MAILBOX_CREATE;
import static weft.kernel.syscall.ObjectCalls.MAKE_PRIVATE;
import static weft.kernel.syscall.ObjectCalls.MONITOR_CREATE;
import static weft.kernel.syscall.ObjectCalls.MUTEX_CREATE;
import static weft.kernel.syscall.ObjectCalls.RWLOCK_CREATE;
import static weft.kernel.syscall.ObjectCalls.SEM_CREATE;
import static weft.kernel.syscall.SemaphoreCalls.LOCK;
import static weft.kernel.syscall.SemaphoreCalls.P;
import static weft.kernel.syscall.SemaphoreCalls.READ_LOCK;
import static weft.kernel.syscall.SemaphoreCalls.RW_UNLOCK;
import static weft.kernel.syscall.SemaphoreCalls.UNLOCK;
import static weft.kernel.syscall.SemaphoreCalls.V;
import static weft.kernel.syscall.SemaphoreCalls.WRITE_LOCK;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.cpu.state.IntList;
import weft.kernel.Job;
import weft.kernel.config.Setting;
import weft.kernel.process.Heap;
import weft.kernel.process.ThreadState;
import weft.kernel.replay.Move;
import weft.kernel.rig.Outcome;
import weft.kernel.rig.Rig;
import weft.kernel.rig.RigThread;
import weft.kernel.state.Table;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.Monitor;
import weft.kernel.sync.Mutex;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.SystemCalls;
import weft.kernel.syscall.ThreadCalls;

/**
 * Does random things to a rig. It mostly picks calls and arguments that make sense, since a process
 * that faults at once builds no interesting state.
 */
final class Monkey {
  private static final List<SystemCall> ALL = SystemCalls.STANDARD.all();
  private static final List<SystemCall> TAKING =
      List.of(P, V, LOCK, MENTER, MENTER, READ_LOCK, WRITE_LOCK);
  private static final List<SystemCall> IN_MONITOR =
      List.of(MLEAVE, WAIT, WAIT_PRIORITY, WAIT_TIMED, SIGNAL, SIGNAL, BROADCAST);
  private static final Set<String> FATAL =
      Set.of(
          "exit_process",
          "exec",
          "fail",
          "kill",
          "destroy",
          "unlock",
          "rw_unlock",
          "mleave",
          "wait",
          "wait_priority",
          "wait_timed",
          "cond_wait",
          "signal",
          "broadcast",
          "leave",
          "free",
          "block_size",
          "format",
          "thread_join",
          "thread_detach",
          "make_private",
          "misuse",
          "strict_wait",
          "share",
          "signal_process",
          "signal_thread");
  private static final int[] EXTREMES = {
    0,
    -1,
    1,
    Integer.MIN_VALUE,
    Integer.MAX_VALUE,
    Layout.CODE,
    Layout.DATA,
    Layout.SHARED,
    Layout.stackTop(1) - 1,
    Layout.ARENAS + Layout.ARENA_SPACING + Heap.GAP
  };

  /** The objects that each new process makes, which get the handles from 3 on. */
  private static final List<SystemCall> MAKERS =
      List.of(
          MONITOR_CREATE,
          COND_CREATE,
          COND_CREATE,
          SEM_CREATE,
          BINSEM_CREATE,
          MUTEX_CREATE,
          ADAPTIVE_CREATE,
          RWLOCK_CREATE,
          BARRIER_CREATE,
          EVENT_CREATE,
          MAILBOX_CREATE);

  final Rig rig;
  private final Random random;

  /** One call in this many gets arguments with no regard for sense. */
  private final int wildness;

  /** Is told of each system call, and must make it. */
  interface Witness {
    void around(RigThread thread, SystemCall call, int[] arguments, Supplier<Outcome> make);
  }

  Monkey(long seed, int wildness) {
    this.random = new Random(seed);
    this.wildness = wildness;
    rig = Rig.boot(settings(random));
    rig.install("x");
  }

  /** Returns a random value for every setting. */
  static String settings(Random random) {
    StringBuilder pairs =
        new StringBuilder(
            "cores " + (1 + random.nextInt(4)) + " quantum " + (1 + random.nextInt(20)));
    for (Setting setting : Setting.values()) {
      List<String> choices = setting.choices();
      if (!choices.isEmpty()) {
        pairs
            .append(' ')
            .append(setting.key())
            .append(' ')
            .append(choices.get(random.nextInt(choices.size())));
      }
    }
    return pairs.toString();
  }

  private <T> T any(List<T> things) {
    return things.get(random.nextInt(things.size()));
  }

  void act(Witness witness) {
    List<RigThread> all = rig.threads();
    List<RigThread> able =
        all.stream().filter(thread -> thread.state() != ThreadState.BLOCKED).toList();
    int draw = random.nextInt(100);
    if (all.isEmpty()) {
      startProcess();
    } else if (draw < 1 || (able.isEmpty() && all.size() > 20)) {
      rig.kill(any(all));
    } else if (able.isEmpty() || (draw < 6 && all.size() < 12)) {
      any(all).sibling("t");
    } else if (draw < 12) {
      rig.fireTimer(random.nextInt(rig.kernel().machine().coreCount()));
    } else if (draw < 15) {
      rig.passTime(random.nextInt(20));
    } else if (draw < 16) {
      rig.type("k");
    } else if (draw < 19) {
      RigThread thread = any(all);
      if (rig.kernel().director().allows(Move.Kind.SPURIOUS, thread.thread())) {
        thread.wakeSpuriously();
      }
    } else {
      call(any(able), witness);
    }
  }

  private void startProcess() {
    rig.kernel()
        .processes()
        .peekAll()
        .forEach(zombie -> new Job(rig.kernel(), zombie.pid()).reap());
    RigThread first = rig.process("main");
    int[] values = {0, 3, 0, 1, 1, 0, 0, 0, 2, 0, 1};
    for (int index = 0; index < values.length; index++) {
      first.call(MAKERS.get(index), values[index]);
    }
    first.storeText(Rig.word(0), "x");
    first.call(MAKE_PRIVATE, 6 + random.nextInt(8));
    first.call(ProcessCalls.FORK);
    first.call(ThreadCalls.THREAD_CREATE, Rig.ENTRY);
  }

  private void call(RigThread thread, Witness witness) {
    if (thread.mustResume()) {
      int number =
          thread
              .thread()
              .image()
              .executable()
              .instructionAt(thread.thread().context().pc())
              .immediate();
      int[] arguments =
          Arrays.copyOfRange(thread.thread().context().registers(), Registers.A0, Registers.FP);
      witness.around(thread, SystemCalls.STANDARD.numbered(number), arguments, thread::resume);
      return;
    }
    boolean wild = random.nextInt(wildness) == 0;
    SystemCall call = wild ? any(ALL) : sensibleCall(thread);
    int[] arguments = new int[3];
    for (int index = 0; index < arguments.length; index++) {
      arguments[index] =
          wild || index >= call.parameters().size()
              ? wildArgument()
              : argument(thread, call, call.parameters().get(index));
    }
    witness.around(thread, call, arguments, () -> thread.call(call, arguments));
  }

  private int wildArgument() {
    return switch (random.nextInt(4)) {
      case 0 -> random.nextInt();
      case 1 -> EXTREMES[random.nextInt(EXTREMES.length)];
      default -> random.nextInt(15);
    };
  }

  private SystemCall sensibleCall(RigThread thread) {
    if (thread.thread().leftBySignal() != Table.NONE) {
      return MLEAVE;
    }
    IntList held = thread.thread().held();
    if (!held.isEmpty() && random.nextInt(4) > 0) {
      KernelObject lock = rig.kernel().objects().get(held.get(random.nextInt(held.size())));
      return lock instanceof Monitor
          ? any(IN_MONITOR)
          : lock instanceof Mutex ? any(List.of(UNLOCK, UNLOCK, COND_WAIT)) : RW_UNLOCK;
    }
    SystemCall call = any(held.isEmpty() && random.nextInt(3) == 0 ? TAKING : ALL);
    return FATAL.contains(call.name()) && random.nextInt(4) > 0 ? sensibleCall(thread) : call;
  }

  private int argument(RigThread thread, SystemCall call, String parameter) {
    return switch (parameter) {
      case "region" -> 1 + random.nextInt(2);
      case "monitor" -> 3;
      case "condition" -> call.is(COND_WAIT) || random.nextInt(8) == 0 ? 5 : 4;
      case "semaphore" -> 6 + random.nextInt(2);
      case "mutex" ->
          thread.thread().held().contains(thread.process().handles().indexOf(8))
              ? 8
              : 8 + random.nextInt(2);
      case "rwlock" -> 10;
      case "barrier" -> 11;
      case "event" -> 12;
      case "mailbox" -> 13;
      case "object" -> 3 + random.nextInt(13);
      case "label" -> Rig.ENTRY;
      case "format", "name", "arguments" -> Rig.word(0);
      case "channel", "guard", "buffer" -> Rig.word(10 + random.nextInt(2));
      case "address" -> Layout.ARENAS + thread.thread().id() * Layout.ARENA_SPACING + Heap.GAP;
      case "count" -> call.is(ThreadCalls.CHOOSE) ? 2 : 0;
      case "value" -> random.nextInt(2);
      case "group", "words" -> 1;
      default -> 1 + random.nextInt(3);
    };
  }
}
