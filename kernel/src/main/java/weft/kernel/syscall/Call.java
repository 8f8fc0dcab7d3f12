package weft.kernel.syscall;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import weft.cpu.Mmu;
import weft.cpu.Probe;
import weft.cpu.isa.Registers;
import weft.kernel.Kernel;
import weft.kernel.Limits;
import weft.kernel.config.MemoryModel;
import weft.kernel.config.Settings;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;

/** One system call in progress: its caller, its arguments, and the caller's memory. */
public final class Call {
  private final Kernel kernel;
  private final SystemCall declaration;
  private final UserThread thread;
  private final Mmu mmu;
  private boolean returned;

  Call(Kernel kernel, SystemCall declaration, UserThread thread, Mmu mmu) {
    this.kernel = kernel;
    this.declaration = declaration;
    this.thread = thread;
    this.mmu = mmu;
  }

  public Kernel kernel() {
    return kernel;
  }

  public UserThread thread() {
    return thread;
  }

  public UserProcess process() {
    return thread.process();
  }

  public Settings settings() {
    return thread.image().settings();
  }

  /** Returns the n-th argument, counting from 0. Read the arguments before setting the result. */
  public int argument(int index) {
    if (index >= declaration.parameters().size()) {
      throw new IllegalStateException(
          declaration
              + " does not declare argument "
              + index
              + "; they count from 0, and its signature is \""
              + declaration.signature()
              + "\"");
    }
    return thread.context().registers()[Registers.A0 + index];
  }

  /** Returns the object whose handle is the n-th argument; a wrong handle is a fault. */
  public <T extends KernelObject> T object(int index, Class<T> expected) {
    int handle = argument(index);
    T object = process().handles().get(handle, expected, declaration.parameters().get(index));
    object.noteUseBy(thread.pid());
    return object;
  }

  /** Returns whether the caller may make one more object and get a handle for it. */
  public boolean hasRoomForObject() {
    return !process().handles().isFull() && kernel.objects().count() < Limits.OBJECTS;
  }

  /**
   * Makes an object, lets {@code setUp} give it its first values, and returns its handle to the
   * caller, or else LIMIT. If the call has a parameter {@code name}, reports call the object after
   * the variable or the string at that address.
   */
  public <T extends KernelObject> void create(ObjectType<T> type, Consumer<T> setUp) {
    if (!hasRoomForObject()) {
      returns(ErrorCode.LIMIT);
      return;
    }
    T object = type.make(kernel, type.noun());
    int handle = process().handles().open(object);
    int name = declaration.parameters().indexOf("name");
    ObjectCalls.name(this, object, handle, name < 0 ? 0 : argument(name));
    setUp.accept(object);
    returns(handle);
  }

  /** Returns whether the handler has given a result by {@link #returns}. */
  public boolean hasReturned() {
    return returned;
  }

  public void returns(int result) {
    if (declaration.results().isEmpty()) {
      throw new IllegalStateException(
          declaration + " does not declare a result; end its signature with \" -> result\"");
    }
    returned = true;
    thread.setResult(result);
  }

  public void returns(boolean result) {
    returns(result ? 1 : 0);
  }

  public void returns(ErrorCode error) {
    returns(error.code());
  }

  /** Faults unless the argument is acceptable; the explanation says what the thread did. */
  public void require(boolean acceptable, String explanation) {
    if (!acceptable) {
      throw new Misuse(Problem.BAD_ARGUMENT, explanation);
    }
  }

  /** Reads the caller's memory; a bad address is a fault. */
  public int load(int address) {
    admit(address);
    return mmu.load(thread.context(), address, Probe.Access.KERNEL);
  }

  /** Writes the caller's memory; a bad address is a fault. */
  public void store(int address, int value) {
    admit(address);
    // A call that is no fence must not overtake the caller's buffered stores, so it joins them.
    boolean buffered = settings().memory() == MemoryModel.TSO && !declaration.role().synchronizes();
    mmu.store(
        thread.context(), address, value, buffered ? Probe.Access.PLAIN : Probe.Access.KERNEL);
    kernel.stepWatch().noteStoreByCall();
  }

  private void admit(int address) {
    if (kernel().supervisor() != null) {
      kernel().supervisor().admit(thread, address);
    }
  }

  /** Lets the caller's buffered stores reach memory, for a call whose role does not do so. */
  public void drainStores() {
    mmu.drainAll(thread.context());
  }

  /** Returns the n-th word from the top of the caller's stack, counting from 0. */
  public int stackWord(int index) {
    return load(thread.context().registers()[Registers.SP] + index);
  }

  /** Returns the bytes at this address, one to a word, up to a 0 or until there are so many. */
  public byte[] bytes(int address, int most) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int word; bytes.size() < most && (word = load(address + bytes.size())) != 0; ) {
      bytes.write(word);
    }
    return bytes.toByteArray();
  }

  /** Returns the UTF-8 string at this address. */
  public String text(int address) {
    return new String(bytes(address, Limits.TEXT_BYTES), StandardCharsets.UTF_8);
  }

  @Override
  public String toString() {
    return declaration.name();
  }
}
