package weft.runtime.unix;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.kernel.sync.ObjectType;
import weft.kernel.sync.WaitQueue;

/**
 * System V's semaphores: {@link Counter}s that one call changes together, all or none. Its words
 * are their indexes.
 */
public final class SemaphoreSet extends Node {
  public static final ObjectType<SemaphoreSet> TYPE =
      new ObjectType<>("semaphore set", SemaphoreSet::new);
  public static final int MOST_MEMBERS = 1000;
  public static final int MOST_OPERATIONS = 500;

  /** Adds an amount to one member, or with the amount 0 waits until that member is 0. */
  public record Operation(int member, int amount, int flags) {
    private static final int NO_WAIT = 0x800;
    private static final int UNDO = 0x1000;

    /** Reads the n-th of an array of C's {@code struct sembuf}, which is three shorts. */
    public static Operation at(IntUnaryOperator memory, int array, int n) {
      int address = array + 3 * Short.BYTES * n;
      return new Operation(
          (char) memory.applyAsInt(address),
          (short) memory.applyAsInt(address + Short.BYTES),
          memory.applyAsInt(address + 2 * Short.BYTES));
    }
  }

  private SemaphoreSet(Kernel kernel, int index) {
    super(kernel, index);
  }

  public static SemaphoreSet make(Kernel kernel, String name, int members) {
    SemaphoreSet set = TYPE.make(kernel, name);
    for (int member = 0; member < members; member++) {
      Counter counter =
          Counter.TYPE.make(kernel, members == 1 ? name : "semaphore " + member + " of " + name);
      counter.retain();
      set.words.add(counter.index());
    }
    return set;
  }

  public Counter member(int number) {
    return (Counter) kernel.objects().get(words.get(number));
  }

  /** Like {@link #member}, for reports; null if there is no such member. */
  public @Nullable Counter peek(int number) {
    return number >= 0 && number < size()
        ? (Counter) kernel.objects().peek(words.get(number))
        : null;
  }

  private List<Counter> members() {
    return IntStream.range(0, size()).mapToObj(this::member).toList();
  }

  /** Does all the operations in order, or waits at the first that cannot be done and does none. */
  public int apply(UserThread caller, List<Operation> operations) {
    if (operations.stream().anyMatch(operation -> operation.member >= size())) {
      return UnixError.PAST_THE_END;
    }
    Map<Integer, Integer> values = new HashMap<>();
    for (Operation operation : operations) {
      Counter counter = member(operation.member);
      int after = values.getOrDefault(operation.member, counter.value()) + operation.amount;
      if (after < 0 || (operation.amount == 0 && after != 0)) {
        return await(
            counter.queue(operation.amount == 0),
            caller,
            (operation.flags & Operation.NO_WAIT) == 0);
      }
      if (after > Counter.HIGHEST) {
        return UnixError.OUT_OF_RANGE;
      }
      values.put(operation.member, after);
    }
    for (Operation operation : operations) {
      member(operation.member)
          .add(caller, operation.amount, (operation.flags & Operation.UNDO) != 0);
    }
    return 0;
  }

  @Override
  List<WaitQueue> queues() {
    return members().stream()
        .flatMap(each -> Stream.of(each.queue(false), each.queue(true)))
        .toList();
  }

  @Override
  void makeFindable() {
    members().forEach(Counter::makeFindable);
  }

  @Override
  void processEnded(int pid) {
    members().forEach(counter -> counter.undo(pid));
  }

  @Override
  protected void freed() {
    members().forEach(Counter::release);
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  public String describe() {
    return size() + " semaphores";
  }
}
