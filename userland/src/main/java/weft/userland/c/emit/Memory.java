package weft.userland.c.emit;

import static weft.userland.c.emit.Frame.register;

import java.util.ArrayList;
import java.util.List;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Operand;
import weft.kernel.exe.Mark;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;

/** Loads, stores and addresses. A scalar lives whole in the first of its addresses. */
final class Memory {
  /** A struct with no more words than this is copied without a loop. */
  private static final int SHORT_COPY = 16;

  /** A word of a struct, with the type of its member and the marks of a store to it. */
  private record Word(int offset, Type type, int marks) {}

  private final Frame frame;

  Memory(Frame frame) {
    this.frame = frame;
  }

  /** Emits what it takes to find an lvalue. Of the registers, the result uses r at most. */
  Location locate(Expr lvalue, int r) {
    return locate(lvalue, r, false);
  }

  private Location locate(Expr lvalue, int r, boolean addressOnly) {
    Generator generator = frame.generator;
    if (lvalue instanceof Expr.Name name) {
      Var variable = name.variable();
      if (variable.isThreadLocal()) {
        frame.out.instruction("mov", register(r), "fp");
        return Location.in(register(r)).plus(generator.threadLocals.offsetOf(variable));
      }
      if (variable.isGlobal() || generator.usage.isPrivate(variable)) {
        return variable.isGlobal()
            ? Location.at(generator.globals.nameOf(variable))
            : frame.slotOf(variable);
      }
      frame.out.instruction("ld", register(r), frame.operand(frame.slotOf(variable)));
    } else if (lvalue instanceof Expr.Text text) {
      return Location.at(generator.labelOf(text));
    } else if (lvalue instanceof Expr.Part part) {
      return locate(part.operand(), r).plus(part.offset());
    } else if (lvalue instanceof Expr.Element element && r <= Values.LAST_ROOMY) {
      return element(element, r, addressOnly);
    } else if (lvalue instanceof Expr.Element) {
      frame.values.compute(Trees.addressForUse(lvalue), r);
    } else {
      frame.values.compute(lvalue instanceof Expr.Deref deref ? deref.operand() : lvalue, r);
      if (lvalue instanceof Expr.Deref deref) {
        checkMember(deref, r);
      }
    }
    return Location.in(register(r));
  }

  /**
   * No gap lies between a struct's members, so a pointer that is known to keep to one is tested.
   */
  private void checkMember(Expr.Deref element, int r) {
    Expr.Part member = frame.generator.pointers.memberBehind(element);
    String start =
        member == null
            ? null
            : frame.generator.constants.of(new Expr.Address(Types.VOID_POINTER, member));
    if (member != null && start != null) {
      frame.out.instruction("sub", "a0", register(r), start);
      frame.out.instruction("div", "a0", "a0", Integer.toString(element.type().size()));
      frame.out.instruction("chk", "a0", Integer.toString(((Type.Array) member.type()).length()));
    }
  }

  private Location element(Expr.Element element, int r, boolean addressOnly) {
    Location array = locate(element.array(), r);
    int known = Constants.indexWithin(element, addressOnly);
    if (known >= 0) {
      return array.plus(known * element.type().size());
    }
    int at = array.register().isEmpty() ? r : r + 1;
    String index = register(at);
    frame.values.compute(element.index(), at);
    boolean boundSuffices =
        !addressOnly
            && element.type().size() == 1
            && !element.type().isAggregate()
            && element.array() instanceof Expr.Name name
            && name.variable().isGlobal()
            && !name.variable().isThreadLocal();
    if (!Trees.isConstant(element.length(), 0) && !boundSuffices) {
      checkIndex(index, frame.values.operand(element.length(), at + 1), addressOnly);
    }
    if (!Trees.isConstant(element.stride(), 1)) {
      frame.out.instruction("mul", index, index, frame.values.operand(element.stride(), at + 1));
    }
    if (at > r) {
      frame.out.instruction("add", register(r), register(r), index);
    }
    return new Location(array.symbol(), register(r), array.offset());
  }

  /** C allows the address just past an array's end, though not its contents. */
  private void checkIndex(String index, String length, boolean addressOnly) {
    String fine = addressOnly ? frame.newLabel("end") : "";
    if (addressOnly) {
      frame.out.branch("beq", index, length, fine);
    }
    frame.out.instruction("chk", index, length);
    if (addressOnly) {
      frame.out.label(fine);
    }
  }

  void address(Expr lvalue, int r, boolean addressOnly) {
    Location location = locate(lvalue, r, addressOnly);
    String rest = new Location(location.symbol(), "", location.offset()).sum();
    if (location.register().isEmpty()) {
      frame.out.instruction("mov", register(r), rest);
    } else if (!rest.equals("0")) {
      frame.out.instruction("add", register(r), register(r), rest);
    }
  }

  /**
   * Returns the operand for a location. An instruction has little room for an offset beside an
   * index.
   */
  private Location fitted(Location location) {
    if (location.symbol().isEmpty()
        || location.register().isEmpty()
        || location.offset() + Type.WORD <= Encoding.MAX_BIAS) {
      return location;
    }
    frame.out.instruction(
        "add", location.register(), location.register(), Integer.toString(location.offset()));
    return location.plus(-location.offset());
  }

  void read(Expr lvalue, int r) {
    Var root = Trees.root(lvalue);
    if (lvalue.type().isAggregate() || lvalue.type().isVoid()) {
      address(lvalue, r, false);
    } else if (frame.generator.punning.unitOf(lvalue) > 0) {
      new Pieces(frame, lvalue, frame.generator.punning.unitOf(lvalue)).read(r);
    } else if (root != null
        && frame.generator.globals.isObject(root)
        && lvalue instanceof Expr.Element element) {
      frame.values.compute(element.index(), r);
      checkIndex(register(r), frame.values.operand(element.length(), r + 1), false);
      frame.out.instruction("add", register(r), register(r), frame.generator.globals.nameOf(root));
    } else {
      frame.unset.use(lvalue, r);
      load(locate(lvalue, r), lvalue.type(), r, Marks.ofLoad(lvalue));
    }
  }

  void readBits(Expr.Bits bits, int r) {
    Expr.Part holder = bits.operand();
    Type.BitField field = bits.field();
    if (holder.offset() != field.start() && !Trees.hasEffects(holder)) {
      // It races with a store to any bit-field of its row, and those all touch the row's first
      // word.
      Type word = Types.BITS.asVolatileAs(holder.type());
      frame.values.compute(new Expr.Part(word, holder.operand(), field.start()), r);
    }
    frame.values.compute(Trees.bitsOf(field, holder, field.shift()), r);
  }

  void load(Location from, Type type, int r, int marks) {
    Location location = fitted(from);
    if (type.isDouble() && !location.isOnStack()) {
      frame.out.marked(marks, "ld2", register(r), frame.operand(location));
      return;
    }
    if (type.isWide()) {
      frame.out.marked(marks, "ld", register(r + 1), frame.operand(highWord(location)));
    }
    frame.out.marked(marks, "ld", register(r), frame.operand(location));
    if (!location.isOnStack()) {
      // The same byte may have been stored as a char and be read as an unsigned char.
      frame.arithmetic.narrow(type, r);
    }
  }

  void store(Location to, Type type, String low, String high, int marks) {
    Location location = fitted(to);
    if (type.isDouble() && !location.isOnStack()) {
      frame.out.marked(marks, "st2", frame.operand(location), low);
      return;
    }
    frame.out.marked(marks, "st", frame.operand(location), low);
    if (type.isWide()) {
      frame.out.marked(marks, "st", frame.operand(highWord(location)), high);
    }
  }

  private static Location highWord(Location location) {
    return location.plus(location.isOnStack() ? 1 : Type.WORD);
  }

  void assign(Expr.Assign assign, int r, boolean wanted) {
    Type type = assign.type();
    Var root = Trees.root(assign.target());
    if (root != null && frame.generator.globals.isObject(root)) {
      return; // a destroy function marks the handle as dead, but this handle is kept nowhere
    }
    if (assign.value() instanceof Expr.NewObject object) {
      address(assign.target(), r, false);
      frame.calls.create(object, register(r), r + 1);
      frame.copies.settle(assign.target(), r);
      frame.out.marked(
          Marks.ofStore(assign.target()), "st", "[" + register(r) + "]", register(r + 1));
      if (wanted) {
        frame.out.instruction("mov", register(r), register(r + 1));
      }
    } else if (type.isAggregate()) {
      frame.values.compute(assign.value(), r);
      frame.values.compute(Trees.addressForUse(assign.target()), r + 1);
      copy(assign, r);
      frame.copies.moveFrom(assign.value(), r);
      frame.out.instruction("mov", register(r), register(r + 1));
    } else if (frame.generator.punning.unitOf(assign.target()) > 0) {
      new Pieces(frame, assign.target(), frame.generator.punning.unitOf(assign.target()))
          .assign(assign.value(), r);
    } else if (frame.copies.watches(assign.target())) {
      frame.copies.assign(assign, r);
    } else {
      String value = frame.values.operand(assign.value(), r);
      boolean inRegister = value.equals(register(r));
      store(
          locate(assign.target(), inRegister ? r + Frame.wordsOf(type) : r),
          type,
          value,
          register(r + 1),
          Marks.ofStore(assign.target()));
      frame.unset.assigned(assign.target());
      if (wanted && !inRegister) {
        frame.out.instruction("mov", register(r), value);
      }
    }
  }

  /** Copies a struct from the address in r to the address in r + 1. */
  private void copy(Expr.Assign assign, int r) {
    Assembly out = frame.out;
    Type type = assign.type();
    int from = Marks.ofStore(assign.value());
    int to = Marks.ofStore(assign.target());
    List<Word> words = new ArrayList<>();
    if (listWords(type, 0, Marks.NONE, words)) {
      for (Word word : words) {
        String source = frame.operand(Location.in(register(r)).plus(word.offset()));
        String target = frame.operand(Location.in(register(r + 1)).plus(word.offset()));
        out.marked(
            Mark.COPIES.bit() | from | word.marks() | Marks.ofLoad(word.type()),
            word.type().isDouble() ? "ld2" : "ld",
            "a0",
            source);
        out.marked(
            Mark.COPIES.bit() | to | word.marks(),
            word.type().isDouble() ? "st2" : "st",
            target,
            "a0");
      }
    } else {
      // One instruction moves every member, so it is marked only if each of them may race.
      int all = frame.generator.shapes.mayRace(type) ? Mark.MAY_RACE.bit() : Marks.NONE;
      String again = frame.newLabel("copy");
      out.instruction("mov", "a2", Integer.toString(type.size()));
      out.label(again);
      out.instruction("sub", "a2", "a2", "1");
      out.instruction("add", "a1", register(r), "a2");
      out.marked(Mark.COPIES.bit() | from | all, "ld", "a0", "[a1]");
      out.instruction("add", "a1", register(r + 1), "a2");
      out.marked(Mark.COPIES.bit() | to | all, "st", "[a1]", "a0");
      out.branch("bgt", "a2", "0", again);
    }
  }

  /** Lists the addresses of a type that hold something. Returns false if they are too many. */
  private static boolean listWords(Type type, int offset, int outerMarks, List<Word> words) {
    boolean few = true;
    int marks = outerMarks | Marks.ofStore(type);
    if (type.size() == 0) {
      return true;
    } else if (type instanceof Type.Array array) {
      for (int index = 0; index < array.length() && few; index++) {
        few = listWords(array.element(), offset + index * array.element().size(), marks, words);
      }
    } else if (type.plain() instanceof Type.Struct struct) {
      for (Type.Struct.Member member : struct.members()) {
        few = few && listWords(member.type(), offset + member.offset(), marks, words);
      }
    } else {
      words.add(new Word(offset, type, marks));
      if ((type.isWide() && !type.isDouble()) || Copies.hasHome(type)) {
        words.add(new Word(offset + Type.WORD, type, marks));
      }
    }
    return few && words.size() <= SHORT_COPY;
  }

  void atomic(Expr.Atomic atomic, int r) {
    Opcode opcode = atomic.opcode();
    if (opcode == Opcode.FENCE) {
      frame.out.instruction(opcode.mnemonic());
      return;
    }
    List<Expr> operands = atomic.operands();
    int words = Frame.wordsOf(atomic.target().type());
    int free = r;
    if (opcode == Opcode.SWAP || opcode == Opcode.CAS) {
      frame.values.compute(operands.get(0), free);
      free += words;
    }
    boolean takesValue = opcode.form().has(Operand.VALUE);
    String value = takesValue ? frame.values.operand(operands.get(operands.size() - 1), free) : "";
    String word =
        frame.operand(
            fitted(locate(atomic.target(), value.equals(register(free)) ? free + words : free)));
    int marks = Marks.ofStore(atomic.target());
    String mnemonic = opcode.mnemonic() + (words == 2 ? "2" : "");
    if (opcode == Opcode.STA) {
      frame.out.marked(marks, mnemonic, word, value);
    } else if (takesValue) {
      frame.out.marked(marks, mnemonic, register(r), word, value);
    } else {
      frame.out.marked(marks, mnemonic, register(r), word);
    }
    frame.arithmetic.narrow(atomic.type(), r);
  }
}
