package weft.checker.observe;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Segment;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.syscall.SystemCall;
import weft.runtime.syscall.SystemVCalls;
import weft.runtime.unix.Counter;
import weft.runtime.unix.Directory;
import weft.runtime.unix.MessageQueue;
import weft.runtime.unix.Node;
import weft.runtime.unix.SemaphoreSet;

/** Finds what a call on a System V object, which is about to be made, will use. */
public final class SystemV {
  /** So much is given to an object, or below 0 taken from it. A wait for 0 has the amount 0. */
  public record Use(KernelObject object, int amount) {}

  private SystemV() {}

  /** Returns the object with this id in a process's job, or null. */
  public static @Nullable Node find(Kernel kernel, UserProcess process, int id) {
    return Optional.ofNullable(kernel.processes().peek(process.job() - 1))
        .flatMap(Directory::peekOf)
        .map(directory -> directory.peek(id))
        .orElse(null);
  }

  static List<Use> uses(Kernel kernel, UserThread thread, SystemCall call) {
    if (!call.is(SystemVCalls.SEM_APPLY) && !isOnQueue(call)) {
      return List.of();
    }
    int[] registers = thread.context().registers();
    return uses(
        kernel,
        Objects.requireNonNull(kernel.processes().peek(thread.pid() - 1)),
        new Detail.Called(
            call, registers[Registers.A0], registers[Registers.A1], registers[Registers.A2]));
  }

  public static List<Use> uses(Kernel kernel, UserProcess process, Detail.Called made) {
    if (isOnQueue(made.call())
        && find(kernel, process, made.a0() & (Directory.IDS - 1)) instanceof MessageQueue queue) {
      return List.of(new Use(queue, made.call().is(SystemVCalls.MESSAGE_SEND) ? 1 : -1));
    }
    List<Use> uses = new ArrayList<>();
    if (made.call().is(SystemVCalls.SEM_APPLY)
        && find(kernel, process, made.a0()) instanceof SemaphoreSet set) {
      for (int n = 0; n < Math.min(made.a2(), SemaphoreSet.MOST_OPERATIONS); n++) {
        SemaphoreSet.Operation operation =
            SemaphoreSet.Operation.at(address -> wordAt(process, address), made.a1(), n);
        Optional.ofNullable(set.peek(operation.member()))
            .ifPresent(counter -> uses.add(new Use(counter, operation.amount())));
      }
    }
    return uses;
  }

  private static boolean isOnQueue(SystemCall call) {
    return call.is(SystemVCalls.MESSAGE_SEND) || call.is(SystemVCalls.MESSAGE_RECEIVE);
  }

  /** Returns a word of a process's memory, or 0 where it has none. */
  public static int wordAt(UserProcess process, int address) {
    Segment segment = process.space().find(address);
    return segment == null ? 0 : segment.read(address);
  }

  /** Returns the semaphore or the queue from which a thread waits to take something, or null. */
  static @Nullable KernelObject awaited(Kernel kernel, UserThread thread, SystemCall call) {
    return uses(kernel, thread, call).stream()
        .filter(
            use ->
                use.amount < 0
                    && !(use.object instanceof Counter counter && counter.value() >= -use.amount))
        .map(Use::object)
        .findFirst()
        .orElse(null);
  }
}
