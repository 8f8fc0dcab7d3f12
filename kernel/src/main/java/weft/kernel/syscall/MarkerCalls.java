package weft.kernel.syscall;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import weft.cpu.chance.Choice;
import weft.kernel.event.Detail;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.DeclaredObject;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.process.UserThread;
import weft.kernel.sync.Region;

/**
 * The markers, with which a program states its rules. They never make a thread wait. A group of
 * {@link Region#EXCLUSIVE} means none.
 */
public final class MarkerCalls {
  public static final SystemCall WANT =
      SystemCall.of(
          60,
          "want region group",
          Role.MARKER,
          "from now until it enters the region, this thread counts as waiting for it",
          MarkerCalls::want);

  public static final SystemCall ENTER =
      SystemCall.of(
          61,
          "enter region group",
          Role.MARKER,
          "this thread is now in the region, which only its group may share; 0x80000000 is no group",
          MarkerCalls::enter);

  public static final SystemCall LEAVE =
      SystemCall.of(
          62,
          "leave region",
          Role.MARKER,
          "this thread is no longer in the region",
          call -> call.object(0, Region.class).leave(call.thread(), call.argument(0)));

  public static final SystemCall REST =
      SystemCall.of(
          63,
          "rest",
          Role.MARKER,
          "the remainder section: the thread ends here after its rounds, or under check at any visit",
          MarkerCalls::rest);

  public static final SystemCall FAIL =
      SystemCall.of(
          64,
          "fail format first second",
          Role.MARKER,
          "an assertion has failed; the message is a format with up to two numbers",
          MarkerCalls::fail);

  public static final SystemCall POSSIBLE =
      SystemCall.of(
          59,
          "possible truth",
          Role.MARKER,
          "some execution must get here with a truth other than 0; only check can tell, so it does nothing",
          call -> {});

  static final List<SystemCall> ALL = List.of(POSSIBLE, WANT, ENTER, LEAVE, REST, FAIL);

  private MarkerCalls() {}

  private static void want(Call call) {
    // Regions are only ever declared, so the executable can vouch for the handle. That keeps want
    // a step that concerns no other thread.
    List<DeclaredObject> declared = call.thread().image().executable().objects();
    int handle = call.argument(0);
    if (handle < 1
        || handle > declared.size()
        || declared.get(handle - 1).kind() != DeclaredObject.Kind.REGION) {
      throw new Misuse(Problem.BAD_HANDLE, "wants something that is not a region");
    }
    int group = call.argument(1);
    call.thread().wanted().add(handle, group);
    String name = declared.get(handle - 1).name();
    call.kernel()
        .events()
        .emit(call.thread(), new Detail.Marked(Detail.Marker.WANT, handle, name, group));
  }

  private static void enter(Call call) {
    Region region = call.object(0, Region.class);
    if (!region.enter(call.thread(), call.argument(0), call.argument(1))) {
      return;
    }
    List<String> others = new ArrayList<>();
    for (ThreadLabel inside : region.holders()) {
      if (inside.slot() != call.thread().slot()) {
        others.add(inside.name());
      }
    }
    Misuse broken =
        new Misuse(
            Problem.BROKEN_REGION,
            "enters "
                + region.name()
                + " while "
                + String.join(" and ", others)
                + (others.size() == 1 ? " is" : " are")
                + " inside");
    call.kernel().processManager().failOrGoOn(call.thread(), broken);
  }

  private static void rest(Call call) {
    UserThread thread = call.thread();
    int done = thread.finishRound(call.settings().rounds()) ? 1 : 0;
    if (call.kernel().confirm(thread, Choice.REST, done) != 0) {
      call.drainStores();
      call.kernel().threadManager().exit(thread, 0);
    }
  }

  private static void fail(Call call) {
    int[] values = {call.argument(1), call.argument(2)};
    byte[] message = Printf.numbersOnly(call, call.argument(0), values);
    throw new Misuse(
        Problem.ASSERTION, "fails its assertion: " + new String(message, StandardCharsets.UTF_8));
  }
}
