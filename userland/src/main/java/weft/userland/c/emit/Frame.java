package weft.userland.c.emit;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import weft.cpu.isa.Registers;
import weft.userland.c.analyze.Unset;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Node;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Var;
import weft.userland.source.Edition;

/**
 * One function's stack frame, and the emitters that share it. From the top of the stack down lie:
 * what an expression has pushed for now, the slots, the return address and the arguments.
 *
 * <p>A private local is a slot, which locals of other blocks reuse. Any other local is a heap block
 * that lasts for the whole call, and its slot holds the block's address.
 */
final class Frame {
  final Generator generator;
  final Assembly out;
  final Func function;
  final Values values = new Values(this);
  final Memory memory = new Memory(this);
  final Arithmetic arithmetic = new Arithmetic(this);
  final Branches branches = new Branches(this);
  final Calls calls = new Calls(this);
  final Copies copies = new Copies(this);
  final Statements statements = new Statements(this);
  final Scopes scopes = new Scopes(this);
  final UnsetFlags unset = new UnsetFlags(this);

  private final Map<Var, Integer> slots = new HashMap<>();
  private final Map<Var, Integer> arguments = new HashMap<>();
  private final Set<Var> blocks = new LinkedHashSet<>();
  private final Set<Var> firstInSlot = new HashSet<>();
  private final Set<Var> uninitialized = new HashSet<>();
  private int size;
  private int pushed;
  private boolean hasTargets;

  Frame(Generator generator, Func function) {
    this.generator = generator;
    this.out = generator.out;
    this.function = function;
    int words = 0;
    for (Var parameter : function.parameters()) {
      arguments.put(parameter, words);
      words += wordsOf(parameter.type());
      if (!generator.usage.isPrivate(parameter)) {
        blocks.add(parameter);
      }
    }
    assignSlots(Objects.requireNonNull(function.body()), 0);
    for (Var block : blocks) {
      slots.put(block, size++);
    }
    if (generator.program.edition() == Edition.CURRENT && !function.place().library()) {
      for (Var local : Unset.doubtfulIn(Objects.requireNonNull(function.body()), generator.usage)) {
        unset.watch(local, size++);
      }
    }
  }

  static int wordsOf(Type type) {
    return type.isWide() ? 2 : 1;
  }

  /** Gives slots to the locals in a node, and returns the first slot that is free after it. */
  private int assignSlots(Node node, int firstFree) {
    int free = firstFree;
    for (Node child : node.children()) {
      free = assignSlots(child, free);
    }
    hasTargets |= node instanceof Stmt.Target;
    if (!(node instanceof Stmt.Declare declare)) {
      return firstFree;
    }
    if (!generator.usage.isPrivate(declare.variable())) {
      blocks.add(declare.variable());
      if (!declare.initialized() && declare.variable().isVisible()) {
        uninitialized.add(declare.variable());
      }
      return free;
    }
    slots.put(declare.variable(), free);
    if (free >= size) {
      firstInSlot.add(declare.variable());
    }
    free += wordsOf(declare.variable().type());
    size = Math.max(size, free);
    return free;
  }

  int size() {
    return size;
  }

  /** Returns how many words the function itself puts on the stack on its way in. */
  int fixedDepth() {
    return size + (function.isThreadStart() ? function.parameters().size() : 0);
  }

  boolean isParameter(Var variable) {
    return arguments.containsKey(variable);
  }

  /** Returns the locals that are heap blocks. */
  Set<Var> blocks() {
    return blocks;
  }

  /** Returns whether it is a block of the program's own that has no initializer. */
  boolean startsUnset(Var block) {
    return uninitialized.contains(block);
  }

  boolean hasTargets() {
    return hasTargets;
  }

  /** Returns whether no local above this one has used its slot. */
  boolean isFirstInSlot(Var local) {
    return firstInSlot.contains(local);
  }

  /** Returns where a private local is, or where a block's address is kept. */
  Location slotOf(Var local) {
    Integer slot = slots.get(local);
    return slot != null ? new Location("", "sp", slot) : argumentOf(local);
  }

  Location argumentOf(Var parameter) {
    Integer offset = arguments.get(parameter);
    if (offset == null) {
      throw parameter.place().error("this local cannot be used outside its own function");
    }
    return new Location("", "sp", size + (function.isThreadStart() ? 0 : 1) + offset);
  }

  /** Returns the memory operand for a location, as the stack stands now. */
  String operand(Location location) {
    return "[" + (location.isOnStack() ? location.plus(pushed) : location).sum() + "]";
  }

  int pushed() {
    return pushed;
  }

  void push(String value) {
    out.instruction("push", value);
    out.deepen(1);
    pushed++;
  }

  void pop(String register) {
    out.instruction("pop", register);
    out.deepen(-1);
    pushed--;
  }

  /** Drops words that were pushed. */
  void drop(int words) {
    addToSp(words);
    out.deepen(-words);
    pushed -= words;
  }

  /** Lowers the stack on a path that then jumps away, so that the count here stays as it is. */
  void release(int words) {
    addToSp(words);
    out.releaseUntilStop(words);
  }

  private void addToSp(int words) {
    if (words > 0) {
      out.instruction("add", "sp", "sp", Integer.toString(words));
    }
  }

  String newLabel(String purpose) {
    return out.newName(function.name() + "." + purpose);
  }

  static String register(int number) {
    return Registers.NAMES.get(number);
  }
}
