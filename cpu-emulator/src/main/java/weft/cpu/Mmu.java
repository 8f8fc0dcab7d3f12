package weft.cpu;

import org.jspecify.annotations.Nullable;
import weft.cpu.CpuFault.Kind;
import weft.cpu.Probe.Access;
import weft.cpu.isa.Pair;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Segment;
import weft.cpu.memory.StoreBuffer;
import weft.cpu.memory.Zone;

/**
 * A core's only way to memory: it translates each address through the running thread's address
 * space, and faults if that fails.
 *
 * <p>Under total store order a plain store waits in the thread's store buffer. Stores to the
 * thread's own stack go straight to memory, which real hardware does not promise.
 */
public final class Mmu {

  private @Nullable Probe probe;

  void setProbe(@Nullable Probe probe) {
    this.probe = probe;
  }

  /**
   * Returns how many of the data segment's first words the thread may use with no more ado: nobody
   * watches, nothing is buffered, and they are neither sealed nor protected.
   */
  int directWords(Context context) {
    boolean direct = probe == null && !context.buffersStores && !context.sealed;
    return direct ? context.space.unprotected() : 0;
  }

  /** Returns the word at this address, as the thread sees it. */
  public int load(Context context, int address, Access access) {
    int value = translate(context, address).read(address);
    if (context.buffersStores) {
      value = context.storeBuffer.forward(address, value);
    }
    if (probe != null) {
      probe.read(context, address, value, access);
    }
    return value;
  }

  /** Sets the word at this address. Only a plain store can be buffered. */
  public void store(Context context, int address, int value, Access access) {
    Segment segment = translateForWriting(context, address);
    if (context.buffersStores && access == Access.PLAIN && segment != context.stack) {
      buffer(context, segment, address, value);
    } else {
      write(context, segment, address, value, access);
    }
  }

  /** Returns the {@link Pair} at this address, as the thread sees it. */
  long loadPair(Context context, int address, Access access) {
    long value = pairAt(context, address);
    if (probe != null) {
      probe.readPair(context, address, value, access);
    }
    return value;
  }

  private static long pairAt(Context context, int address) {
    int high = address + Pair.HIGH;
    return Pair.of(
        context.storeBuffer.forward(address, translate(context, address).read(address)),
        context.storeBuffer.forward(high, translate(context, high).read(high)));
  }

  /** Stores both words of a pair. If they are buffered, they also leave the buffer together. */
  void storePair(Context context, int address, long value, Access access) {
    Segment segment = translatePairForWriting(context, address);
    if (!context.buffersStores || access != Access.PLAIN || segment == context.stack) {
      writePair(context, segment, address, value, access);
      return;
    }
    while (context.storeBuffer.size() + 2 > StoreBuffer.CAPACITY) {
      drainOne(context, Access.FENCED);
    }
    if (probe != null) {
      probe.wrotePair(context, address, pairAt(context, address), value, Access.BUFFERED);
    }
    context.storeBuffer.addPair(address, value);
  }

  private void writePair(Context context, Segment segment, int address, long value, Access access) {
    int high = address + Pair.HIGH;
    if (probe != null) {
      probe.wrotePair(
          context, address, Pair.of(segment.read(address), segment.read(high)), value, access);
    }
    segment.write(address, (int) value);
    segment.write(high, Pair.high(value));
  }

  static Segment translatePairForWriting(Context context, int address) {
    Segment segment = translateForWriting(context, address);
    if (translateForWriting(context, address + Pair.HIGH) != segment) {
      throw CpuFault.at(Kind.BAD_ADDRESS, address + Pair.HIGH);
    }
    return segment;
  }

  /** Starts an atomic update: all that can fault does so here, before anything has changed. */
  int loadForUpdate(Context context, int address) {
    translateForWriting(context, address);
    drainAll(context);
    return load(context, address, Access.ATOMIC);
  }

  void push(Context context, int value) {
    int address = context.registers[Registers.SP] - 1;
    store(context, address, value, Access.PLAIN);
    context.registers[Registers.SP] = address;
  }

  int pop(Context context) {
    int value = top(context);
    context.registers[Registers.SP]++;
    return value;
  }

  /** Returns the word on top of the stack, and leaves it there. */
  int top(Context context) {
    return load(context, context.registers[Registers.SP], Access.PLAIN);
  }

  /** Lets the thread's oldest buffered store reach memory. */
  public void drainOne(Context context, Access access) {
    StoreBuffer buffer = context.storeBuffer;
    Segment segment = context.space.find(buffer.address(0));
    if (buffer.startsPair(0) && segment != null && segment.contains(buffer.address(1))) {
      writePair(
          context, segment, buffer.address(0), Pair.of(buffer.value(0), buffer.value(1)), access);
      buffer.removeOldest();
      buffer.removeOldest();
    } else {
      drainWord(context, access);
    }
  }

  private void drainWord(Context context, Access access) {
    int address = context.storeBuffer.address(0);
    int value = context.storeBuffer.value(0);
    context.storeBuffer.removeOldest();
    Segment segment = context.space.find(address);
    if (segment != null) {
      write(context, segment, address, value, access);
    } else if (probe != null) {
      // The block was freed while the store waited, so the store is lost.
      probe.wrote(context, address, 0, 0, access);
    }
  }

  /** Empties the store buffer as a part of the present instruction. */
  public void drainAll(Context context) {
    while (!context.storeBuffer.isEmpty()) {
      drainOne(context, Access.FENCED);
    }
  }

  private void buffer(Context context, Segment segment, int address, int value) {
    if (context.storeBuffer.size() == StoreBuffer.CAPACITY) {
      drainOne(context, Access.FENCED);
    }
    if (probe != null) {
      int before = context.storeBuffer.forward(address, segment.read(address));
      probe.wrote(context, address, before, value, Access.BUFFERED);
    }
    context.storeBuffer.add(address, value);
  }

  private void write(Context context, Segment segment, int address, int value, Access access) {
    if (probe != null) {
      probe.wrote(context, address, segment.read(address), value, access);
    }
    segment.write(address, value);
  }

  private static Segment translateForWriting(Context context, int address) {
    Segment segment = translate(context, address);
    if (!segment.isWritable()
        || (segment == context.space.data() && context.space.zoneAt(address) != null)) {
      throw CpuFault.at(Kind.READ_ONLY, address);
    }
    return segment;
  }

  private static Segment translate(Context context, int address) {
    // The two busiest segments are tried first, as a TLB would.
    Segment data = context.space.data();
    if (data.contains(address) && !context.sealed) {
      Zone zone = context.space.zoneAt(address);
      if (zone != null && !zone.readable()) {
        throw CpuFault.at(Kind.BAD_ADDRESS, address);
      }
      return data;
    }
    return context.stack.contains(address) ? context.stack : lookUp(context, address);
  }

  private static Segment lookUp(Context context, int address) {
    Segment stack = context.stack;
    if (Layout.isStack(address) && Layout.stackOwner(address) == Layout.stackOwner(stack.start())) {
      throw CpuFault.at(
          address < stack.start() ? Kind.STACK_OVERFLOW : Kind.STACK_UNDERFLOW, address);
    }
    Segment segment = context.space.find(address);
    if (segment == null) {
      throw CpuFault.at(Kind.BAD_ADDRESS, address);
    }
    if (context.sealed && segment.isWritable()) {
      throw CpuFault.at(Kind.SEALED, address);
    }
    return segment;
  }
}
