package weft.runtime.unix;

import java.util.Objects;
import java.util.stream.IntStream;
import weft.cpu.memory.Segment;
import weft.kernel.process.UserThread;
import weft.kernel.syscall.Call;

/** The caller of a system call, and its memory. A bad address is a fault. */
public interface UserMemory {
  UserThread thread();

  int load(int address);

  void store(int address, int value);

  static UserMemory of(Call call) {
    return new UserMemory() {
      @Override
      public UserThread thread() {
        return call.thread();
      }

      @Override
      public int load(int address) {
        return call.load(address);
      }

      @Override
      public void store(int address, int value) {
        call.store(address, value);
      }
    };
  }

  /** Returns the memory of a thread that is in no call. It goes past the MMU. */
  static UserMemory of(UserThread thread) {
    return new UserMemory() {
      @Override
      public UserThread thread() {
        return thread;
      }

      @Override
      public int load(int address) {
        return segmentAt(address).read(address);
      }

      @Override
      public void store(int address, int value) {
        segmentAt(address).write(address, value);
      }

      private Segment segmentAt(int address) {
        return Objects.requireNonNull(thread.process().space().find(address));
      }
    };
  }

  /** Returns so many words from this address on. */
  default int[] words(int address, int count) {
    return IntStream.range(0, count).map(offset -> load(address + offset)).toArray();
  }
}
