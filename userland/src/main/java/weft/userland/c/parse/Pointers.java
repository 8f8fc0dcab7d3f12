package weft.userland.c.parse;

import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;

/**
 * Taking addresses and following them. {@code *&x} is just {@code x} here, which lets a local that
 * is handed to {@code scanf} or {@code pthread_join} stay private to its thread.
 */
final class Pointers {
  private Pointers() {}

  static Expr address(Expr operand, Place place) {
    if (operand instanceof Expr.Bits) {
      throw place.error("a bit-field has no address");
    }
    if (!Trees.isLvalue(operand) && !(operand instanceof Expr.Code)) {
      throw place.error("& needs a variable, an element or a member");
    }
    Type pointer = new Type.Pointer(operand.type());
    if (operand instanceof Expr.Deref deref) {
      return Conversions.convert(deref.operand(), pointer);
    }
    // offsetof is written as the address of a member of a struct at address 0.
    int offset = 0;
    Expr whole = operand;
    for (; whole instanceof Expr.Part part; whole = part.operand()) {
      offset += part.offset();
    }
    if (whole instanceof Expr.Deref deref && deref.operand() instanceof Expr.Constant base) {
      return new Expr.Constant(pointer, base.value() + offset);
    }
    return new Expr.Address(pointer, operand);
  }

  static Expr deref(Expr pointer, Place place) {
    if (!pointer.type().isPointer()) {
      throw place.error("this is " + pointer.type() + ", not a pointer");
    }
    Type target = pointer.type().target();
    if (Trees.uncast(pointer) instanceof Expr.Address address) {
      Expr operand = address.operand();
      boolean gainsAtomic =
          target.has(Type.Qualified.ATOMIC) && !operand.type().has(Type.Qualified.ATOMIC);
      if (Types.same(operand.type(), target) && !gainsAtomic && Trees.isLvalue(operand)) {
        return seenAs(target, operand);
      }
    }
    Expr array = decayedArray(pointer);
    return array == null
        ? new Expr.Deref(target, pointer)
        : element(array, Expr.ZERO, Expr.of(target.size()));
  }

  /** Returns an lvalue as a pointer to this type sees it: a cast may have made it volatile. */
  private static Expr seenAs(Type target, Expr lvalue) {
    Type type = lvalue.type().asVolatileAs(target);
    if (!target.innermost().has(Type.Qualified.VOLATILE)) {
      return lvalue;
    } else if (lvalue instanceof Expr.Name name) {
      return new Expr.Name(name.variable(), Type.Qualified.VOLATILE);
    } else if (lvalue instanceof Expr.Part part) {
      return new Expr.Part(type, part.operand(), part.offset());
    } else if (lvalue instanceof Expr.Element at) {
      return new Expr.Element(type, at.array(), at.index(), at.length(), at.stride());
    }
    return lvalue instanceof Expr.Deref deref ? new Expr.Deref(type, deref.operand()) : lvalue;
  }

  /** Returns the array that has become this pointer to its first element, if there is one. */
  static @Nullable Expr decayedArray(Expr pointer) {
    return pointer instanceof Expr.Address address
            && address.operand().type() instanceof Type.Array array
            && Types.same(array.element(), pointer.type().target())
        ? seenAs(pointer.type().target(), address.operand())
        : null;
  }

  static Expr element(Expr array, Expr index, Expr stride) {
    Type.Array type = (Type.Array) array.type();
    return new Expr.Element(type.element(), array, index, lengthOf(type), stride);
  }

  static Expr lengthOf(Type.Array array) {
    Var computed = array.computedLength();
    return computed != null ? new Expr.Name(computed) : Expr.of(Math.max(0, array.length()));
  }
}
