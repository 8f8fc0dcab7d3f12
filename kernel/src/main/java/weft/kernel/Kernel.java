package weft.kernel;

import java.util.Optional;
import weft.cpu.Machine;
import weft.cpu.chance.Choice;
import weft.cpu.chance.Chooser;
import weft.kernel.config.Settings;
import weft.kernel.event.Detail;
import weft.kernel.event.Events;
import weft.kernel.exe.Image;
import weft.kernel.exe.ProgramLibrary;
import weft.kernel.ipc.Keyboard;
import weft.kernel.process.ProcessManager;
import weft.kernel.process.ThreadManager;
import weft.kernel.process.UserThread;
import weft.kernel.sched.Dispatcher;
import weft.kernel.sync.Sleepers;
import weft.kernel.syscall.SystemCalls;
import weft.kernel.syscall.TrapGate;

/**
 * A booted machine with its kernel. Nothing here is static, so any number can run side by side; one
 * host thread drives each.
 *
 * <p>There are two ways to move it. {@link #run} leaves everything to the chooser and the
 * scheduler. The {@link #director} lets the caller say which thread takes each step. Both execute
 * the same instruction and system-call code.
 *
 * <p>Its threads, processes and objects are in the {@link Tables}.
 */
public final class Kernel extends WatchedKernel {
  private static final int KEYBOARD = 0;
  private static final int SLEEPERS = 1;

  private final Settings settings;
  private final Chooser chooser;
  private final Blueprint blueprint;
  private final ProgramLibrary library;
  private final Events events = new Events(this);
  private final ThreadManager threadManager = new ThreadManager(this);
  private final ProcessManager processManager = new ProcessManager(this);
  private final Director director = new Director(this);
  private final StepWatch stepWatch = Subsystem.installed().watch(this);
  private final TrapGate gate;
  private final Machine machine;
  private final Dispatcher dispatcher;

  /** Boots with the standard system calls, and no programs for {@code exec} to find. */
  public Kernel(Settings settings, Chooser chooser) {
    this(settings, chooser, Blueprint.STANDARD, name -> Optional.empty());
  }

  /** Boots with these system calls and the standard schedulers. */
  public Kernel(
      Settings settings, Chooser chooser, SystemCalls systemCalls, ProgramLibrary library) {
    this(settings, chooser, Blueprint.of(systemCalls), library);
  }

  /** Boots. Of the settings, only those of the machine count here; an image has its own. */
  public Kernel(Settings settings, Chooser chooser, Blueprint blueprint, ProgramLibrary library) {
    this.settings = settings;
    this.chooser = chooser;
    this.blueprint = blueprint;
    this.library = library;
    gate = new TrapGate(this, settings.cores());
    machine = new Machine(settings.cores(), chooser, gate);
    dispatcher = new Dispatcher(this, machine);
    Keyboard.TYPE.make(this, "console input").retain();
    Sleepers.TYPE.make(this, "sleepers").retain();
  }

  /**
   * Starts a program. Its threads are ready, and move when the machine does.
   *
   * @throws LaunchException if there is no room for it
   */
  public Job launch(Image image) {
    Job job = new Job(this, processManager.launch(image).pid());
    dispatcher.rouseCores();
    return job;
  }

  /**
   * Runs all cores for up to so many instructions. The run is the same however it is cut up.
   *
   * @return false if it stopped because nothing can move
   */
  public boolean run(long instructions) {
    dispatcher.setDirected(false);
    return stepWatch.run(instructions);
  }

  /** Asks chance for a number from 0 to {@code options - 1} that shapes a thread's step. */
  public int pick(UserThread thread, Choice choice, int options) {
    return options == 1 ? 0 : announce(thread, choice, chooser.pick(choice, options));
  }

  /** Lets a replay or a search overrule a value that comes from timing and shapes a step. */
  public int confirm(UserThread thread, Choice choice, int proposal) {
    return announce(thread, choice, chooser.confirm(choice, proposal));
  }

  private int announce(UserThread thread, Choice choice, int answer) {
    events.emit(thread, new Detail.Chose(choice, answer));
    return answer;
  }

  public Settings settings() {
    return settings;
  }

  public Chooser chooser() {
    return chooser;
  }

  public Blueprint blueprint() {
    return blueprint;
  }

  public SystemCalls systemCalls() {
    return blueprint.calls();
  }

  public ProgramLibrary library() {
    return library;
  }

  public Keyboard keyboard() {
    return (Keyboard) objects().get(KEYBOARD);
  }

  public Sleepers sleepers() {
    return (Sleepers) objects().get(SLEEPERS);
  }

  public Events events() {
    return events;
  }

  public ThreadManager threadManager() {
    return threadManager;
  }

  public ProcessManager processManager() {
    return processManager;
  }

  public Director director() {
    return director;
  }

  public StepWatch stepWatch() {
    return stepWatch;
  }

  public TrapGate gate() {
    return gate;
  }

  public Machine machine() {
    return machine;
  }

  public Dispatcher dispatcher() {
    return dispatcher;
  }
}
