package weft.kernel.syscall;

import java.util.List;
import weft.cpu.memory.Segment;
import weft.kernel.ipc.SharedSegment;
import weft.kernel.process.Heap;

/** The heap, and memory that processes share. */
public final class MemoryCalls {
  public static final SystemCall ALLOC =
      SystemCall.of(
          110,
          "alloc words tag -> address",
          Role.SHARED,
          "a new block of zeroes, or 0 if there is no room; the tag picks its name for reports, or is 0",
          MemoryCalls::alloc);

  public static final SystemCall FREE =
      SystemCall.of(
          111,
          "free address",
          Role.SHARED,
          "give a block back; address 0 does nothing",
          MemoryCalls::free);

  public static final SystemCall BLOCK_SIZE =
      SystemCall.of(
          112,
          "block_size address -> words",
          Role.SHARED,
          "the size of the block that starts at this address",
          call -> call.returns(call.process().heap().blockAt(call.argument(0)).length()));

  public static final SystemCall SHM_ATTACH =
      SystemCall.of(
          113,
          "shm_attach key words -> address",
          Role.SHARED,
          "map the shared segment with this key, making it if need be; key 0 makes one that only fork shares. Gives its address, or LIMIT",
          MemoryCalls::attach);

  static final List<SystemCall> ALL = List.of(ALLOC, FREE, BLOCK_SIZE, SHM_ATTACH);

  private MemoryCalls() {}

  private static void alloc(Call call) {
    int words = call.argument(0);
    long total = (long) call.process().privateWords() + Math.max(1, words) + Heap.GAP;
    boolean fits = words >= 0 && call.kernel().processManager().hasRoom(call.process(), total);
    Heap heap = call.process().heap();
    call.returns(
        fits ? heap.allocate(call.thread().id(), Math.max(1, words), call.argument(1)) : 0);
  }

  private static void free(Call call) {
    if (call.argument(0) != 0) {
      Segment block = call.process().heap().blockAt(call.argument(0));
      call.kernel().noteUnmapped(block);
      call.process().heap().free(block);
    }
  }

  private static void attach(Call call) {
    int words = call.argument(1);
    call.require(words >= 1, "asks for a shared segment of " + words + " words");
    SharedSegment shared = SharedSegment.open(call.kernel(), call.argument(0), words);
    if (shared == null) {
      call.returns(ErrorCode.LIMIT);
      return;
    }
    call.require(
        words <= shared.segment().length(),
        "asks for " + words + " words of a shared segment that has " + shared.segment().length());
    shared.mappedBy(call.thread());
    call.process().attach(shared);
    call.returns(shared.segment().start());
  }
}
