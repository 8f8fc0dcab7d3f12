package lab;

import java.util.List;
import weft.kernel.Extension;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;

/** The system calls of the channel. Each finds its {@link Channel}, and calls one method. */
public final class Lab implements Extension {
  public static final SystemCall CREATE =
      SystemCall.of(
          510,
          "channel_create capacity -> handle",
          Role.SHARED,
          "make a channel with room for so many messages",
          call -> {
            call.require(call.argument(0) >= 1, "makes a channel with a capacity below 1");
            call.create(Channel.TYPE, channel -> channel.setCapacity(call.argument(0)));
          });

  public static final SystemCall SEND =
      SystemCall.of(
          511,
          "channel_send channel message -> error",
          Role.SHARED,
          "add a message, waiting for room; gives 0, or -1 if the channel is closed",
          call -> {
            call.require(call.argument(1) >= 0, "sends a message below 0");
            call.object(0, Channel.class).send(call.thread(), call.argument(1));
          });

  public static final SystemCall RECEIVE =
      SystemCall.of(
          512,
          "channel_receive channel -> message",
          Role.SHARED,
          "take the oldest message, waiting for one; gives -1 if no more can come",
          call -> call.object(0, Channel.class).receive(call.thread()));

  public static final SystemCall CLOSE =
      SystemCall.of(
          513,
          "channel_close channel",
          Role.RELEASE,
          "say that no more will be sent",
          call -> call.object(0, Channel.class).close());

  @Override
  public List<SystemCall> calls() {
    return List.of(CREATE, SEND, RECEIVE, CLOSE);
  }
}
