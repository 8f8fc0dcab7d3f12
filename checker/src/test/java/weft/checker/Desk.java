package weft.checker;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import weft.cpu.chance.Choice;
import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Extension;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;
import weft.kernel.sync.Semaphore;
import weft.kernel.sync.WaitQueue;
import weft.kernel.syscall.Call;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;

/** An object of many designs in one, whose calls break every promise that is not relied on. */
final class Desk extends KernelObject {
  static final ObjectType<Desk> TYPE = new ObjectType<>("desk", Desk::new);

  private final WaitQueue retriers = newQueue();
  private final WaitQueue senders = newQueue();
  private final WaitQueue receivers = newQueue();
  private final IntList log = new IntList();
  private int number;
  private boolean open;
  private int owner = -1;

  private Desk(Kernel kernel, int index) {
    super(kernel, index);
  }

  /** Returns the calls, each with the role that its name is given. */
  static Extension calls(Function<String, Role> roles) {
    List<Map.Entry<String, SystemCall.Handler>> all =
        List.of(
            Map.entry("desk -> handle", call -> call.create(TYPE, desk -> {})),
            Map.entry("ticket desk -> number", call -> call.returns(of(call).ticket())),
            Map.entry("glance desk -> number", call -> call.returns(peeked(call).number)),
            Map.entry("nudge desk", call -> peeked(call).ticket()),
            Map.entry("maybe desk -> number", call -> of(call).maybe(call)),
            Map.entry("pass desk", call -> of(call).pass(call.thread())),
            Map.entry("unbar desk", call -> of(call).unbar(true)),
            Map.entry("unbar_quietly desk", call -> of(call).unbar(false)),
            Map.entry("put desk value", call -> of(call).put(call.thread(), call.argument(1))),
            Map.entry("take desk -> value", call -> of(call).take(call)),
            Map.entry("queued desk -> senders", call -> call.returns(of(call).senders.size())),
            Map.entry("claim desk -> again", call -> call.returns(of(call).claim(call.thread()))),
            Map.entry("toss desk", call -> of(call).toss(call.thread())),
            Map.entry(
                "units semaphore -> value",
                call -> call.returns(call.object(0, Semaphore.class).value())),
            Map.entry("give semaphore", call -> call.object(0, Semaphore.class).up(call.thread())),
            Map.entry(
                "bump address",
                call -> call.store(call.argument(0), call.load(call.argument(0)) + 1)),
            Map.entry("crowd -> threads", call -> call.returns(call.kernel().threads().count())),
            Map.entry("twice number -> double", call -> call.returns(2 * call.argument(0))));
    List<SystemCall> calls =
        all.stream()
            .map(
                each ->
                    SystemCall.of(
                        600 + all.indexOf(each),
                        each.getKey(),
                        roles.apply(each.getKey().split(" ", 2)[0]),
                        "",
                        each.getValue()))
            .toList();
    return new Extension() {
      @Override
      public List<SystemCall> calls() {
        return calls;
      }
    };
  }

  private static Desk of(Call call) {
    return call.object(0, Desk.class);
  }

  private static Desk peeked(Call call) {
    List<KernelObject> objects = call.kernel().objects().peekAll();
    return objects.stream()
        .filter(Desk.class::isInstance)
        .map(Desk.class::cast)
        .findFirst()
        .orElseThrow();
  }

  private int ticket() {
    number = (number + 1) % 3;
    return number;
  }

  private void maybe(Call call) {
    if (number > 0) {
      call.returns(7);
    }
  }

  private void pass(UserThread caller) {
    if (!open) {
      retriers.blockAndRetry(caller);
    }
  }

  private void unbar(boolean wakes) {
    open = true;
    if (wakes) {
      retriers.wakeAll();
    }
  }

  private void put(UserThread caller, int value) {
    if (receivers.hasWaiter()) {
      receivers.wakeOne().setResult(value);
    } else {
      caller.setWaitKey(value);
      senders.block(caller);
    }
  }

  /** Takes from the sender of the highest priority. */
  private void take(Call call) {
    UserThread best = null;
    for (UserThread sender : senders.all()) {
      best = best == null || sender.priority() > best.priority() ? sender : best;
    }
    if (best == null) {
      receivers.block(call.thread());
    } else {
      call.returns(best.waitKey());
      senders.wake(best);
    }
  }

  private boolean claim(UserThread caller) {
    boolean again = owner == caller.slot();
    owner = caller.slot();
    return again;
  }

  private void toss(UserThread caller) {
    number = kernel.pick(caller, Choice.CHOOSE, 2);
    log.add(number);
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  public String describe() {
    return open ? "open" : "barred";
  }

  @Override
  public boolean releaseCommutes() {
    return true;
  }

  @Override
  protected void transferFields(Archive archive) {
    number = archive.word(number);
    open = archive.flag(open);
    owner = archive.word(owner);
    // This restores rightly only into a blank object.
    int size = archive.word(log.size());
    for (int index = 0; index < size; index++) {
      if (archive.isRestoring()) {
        log.add(archive.word(0));
      } else {
        archive.word(log.get(index));
      }
    }
  }
}
