package weft.userland.c.parse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Operator;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Sync;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;

/** Turns one initializer into a flat list of values and their offsets. */
final class Initializers {
  /** An array or struct that is being filled, and the part of it that comes next. */
  private static final class Cursor {
    final Type type;
    final int offset;
    Type.@Nullable BitField bits;
    int index;

    Cursor(Type type, int offset) {
      this.type = type.plain();
      this.offset = offset;
    }

    /** Returns how many parts take a value. A scalar in braces is its own only part. */
    int parts() {
      if (type instanceof Type.Array array) {
        return array.length() < 0
            ? Limit.OBJECT_BYTES.most() / Math.max(1, array.element().size())
            : array.length();
      }
      return type instanceof Type.Struct struct ? struct.members().size() : 1;
    }

    Cursor part() {
      if (type instanceof Type.Array array) {
        return new Cursor(array.element(), offset + index * array.element().size());
      }
      if (type instanceof Type.Struct struct) {
        Type.Struct.Member member = struct.members().get(index);
        Cursor part = new Cursor(member.type(), offset + member.offset());
        part.bits = member.bits();
        return part;
      }
      Cursor same = new Cursor(type, offset);
      same.bits = bits;
      return same;
    }

    void advance() {
      index = type instanceof Type.Struct struct && struct.isUnion() ? parts() : index + 1;
    }
  }

  private final Parser parser;
  private final Tokens tokens;
  private final List<Var.Initial> values = new ArrayList<>();

  /** For the offset of each word of bit-fields, its position among the values. */
  private final Map<Integer, Integer> bitWords = new HashMap<>();

  private @Nullable Expr initialized;

  /** The offset just past the first byte of the furthest part that has a value. */
  private int reached;

  Initializers(Parser parser) {
    this.parser = parser;
    this.tokens = parser.tokens;
  }

  // initializer = assignment | braces
  /** Reads the variable's initializer, and gives an array of unknown length its length. */
  List<Var.Initial> parse(Var variable) {
    Place place = tokens.place();
    initialized = new Expr.Name(variable);
    if (Types.isVariableLength(variable.type())) {
      throw place.error("an array of variable length cannot have an initializer");
    }
    int length;
    if (tokens.sees("{")) {
      if (!(variable.type() instanceof Type.Array)) {
        parser.structs.requireComplete(variable.type(), variable.name(), place);
      }
      length = braces(new Cursor(variable.type(), 0));
    } else {
      Expr value = parser.expressions.assignment();
      if (Specifiers.ANY.equals(variable.type().plain())) {
        variable.setType(parser.conversions.value(value).type().plain());
      }
      if (variable.type() instanceof Type.Array && !isString(variable.type(), value)) {
        throw place.error("an array's first values go in braces, like {1, 2, 3}");
      }
      if (value instanceof Expr.Allocate && variable.type().isPointer()) {
        value =
            Assignments.named(
                Conversions.convert(value, variable.type()), new Expr.Name(variable), place);
      }
      length = store(new Cursor(variable.type(), 0), value, place);
    }
    if (variable.type() instanceof Type.Array array && array.length() < 0) {
      variable.setType(new Type.Array(array.element(), length, null));
    }
    int end = 0;
    for (Var.Initial value : values) {
      end =
          Math.max(
              end,
              value.offset() + (bitWords.containsKey(value.offset()) ? 1 : value.type().size()));
    }
    if (end > variable.type().size() && !variable.isGlobal()) {
      throw place.error(
          "only a global or a static variable can give values to a struct's last array when that has no length");
    }
    variable.reserve(end);
    return values;
  }

  // braces = "{" [ item { "," item } [ "," ] ] "}"
  // item = [ designators [ "=" ] ] initializer | "..."
  /** Returns how many parts were covered. */
  private int braces(Cursor whole) {
    parser.descend();
    tokens.expect("{");
    Deque<Cursor> open = new ArrayDeque<>(List.of(whole));
    int covered = 0;
    for (int previous = -1; !tokens.accept("}"); ) {
      int start = tokens.position();
      if (previous >= 0
          && whole.type instanceof Type.Array array
          && array.length() > 0
          && tokens.accept("...")) {
        // As on the slides, {1, ..., 1} repeats a value up to the last.
        int after = tokens.position();
        repeat(open, previous, array.length() - whole.index - (tokens.sees("}") ? 0 : 1), false);
        tokens.rewind(after);
      } else {
        boolean designated = tokens.sees(".") || tokens.sees("[") || seesOldName();
        int count = designated ? designators(whole, open) : 1;
        repeat(open, tokens.position(), count, parser.isCurrent());
      }
      previous = start;
      covered = Math.max(covered, whole.index + (open.size() > 1 ? 1 : 0));
      if (!tokens.sees("}") && !tokens.accept(",")) {
        throw tokens.expected("',' or '}'");
      }
    }
    parser.depth--;
    return covered;
  }

  private void repeat(Deque<Cursor> open, int position, int count, boolean once) {
    int first = values.size();
    for (int done = 0; done < count; done++) {
      tokens.rewind(position);
      int known = values.size();
      item(open);
      if (done > 0
          && once
          && values.size() - known == 1
          && known - first == done
          && Trees.hasEffects(values.get(known).value())) {
        // A range works out its value once, so the later elements copy the first.
        Var.Initial original = values.get(first);
        values.set(
            known,
            new Var.Initial(
                values.get(known).offset(),
                original.type(),
                new Expr.Part(
                    original.type(), Objects.requireNonNull(initialized), original.offset())));
      }
      Limit.INITIALIZERS.check(
          parser.initializers += 1 + (done == 0 ? 0 : (tokens.position() - position) / 4),
          tokens.place());
    }
  }

  private boolean seesOldName() {
    return tokens.peek().isName() && tokens.peek(1).is(":");
  }

  // designators = name ":" | { "." name | "[" constant [ "..." constant ] "]" }
  /** Moves to the named part. Returns how many parts a range covers, or 1. */
  private int designators(Cursor whole, Deque<Cursor> open) {
    open.clear();
    open.push(whole);
    if (seesOldName()) {
      findMember(open, tokens.next());
      tokens.next();
      return 1;
    }
    while (true) {
      Cursor cursor = open.getFirst();
      Place place = tokens.place();
      int count = 1;
      if (tokens.accept(".")) {
        findMember(open, tokens.name());
      } else {
        tokens.expect("[");
        cursor.index = parser.expressions.constant();
        int last = tokens.accept("...") ? parser.expressions.constant() : cursor.index;
        tokens.expect("]");
        if (!(cursor.type instanceof Type.Array)
            || cursor.index < 0
            || last < cursor.index
            || last >= cursor.parts()) {
          throw place.error("there is no element " + last + " to initialize here");
        }
        count += last - cursor.index;
      }
      if (tokens.accept("=") || !(tokens.sees(".") || tokens.sees("["))) {
        return count;
      }
      if (count > 1) {
        throw parser.refuse(place, "a range of elements with another designator after it");
      }
      open.push(open.getFirst().part());
    }
  }

  private void findMember(Deque<Cursor> open, Token name) {
    Cursor cursor = open.getFirst();
    parser.structs.member(new Expr.Deref(cursor.type, Expr.ZERO), name);
    List<Type.Struct.Member> members = ((Type.Struct) cursor.type).members();
    for (cursor.index = 0; !members.get(cursor.index).name().equals(name.text()); cursor.index++) {
      Type.Struct.Member member = members.get(cursor.index);
      if (member.name().isEmpty()
          && member.type().plain() instanceof Type.Struct inner
          && inner.byName().containsKey(name.text())) {
        open.push(cursor.part());
        findMember(open, name);
        return;
      }
    }
  }

  private void item(Deque<Cursor> open) {
    Cursor cursor = open.getFirst();
    Place place = tokens.place();
    if (cursor.index >= cursor.parts()) {
      parser.warnings.add(
          place, "there are more values than places for them; this one is ignored", "");
      do {
        tokens.skipGroup();
      } while (!tokens.sees(",") && !tokens.sees("}"));
      return;
    }
    if (tokens.sees("{")) {
      clear(cursor.part());
      braces(cursor.part());
    } else {
      Expr value = parser.expressions.assignment();
      if (cursor.index == 0 && isString(cursor.type, value)) {
        cursor.index =
            Math.max(store(cursor, value, place), ((Type.Array) cursor.type).length()) - 1;
      } else {
        // Inner braces may be left out: the value goes to the first part that can take it.
        Cursor part = cursor.part();
        while (part.type.isAggregate()
            && part.parts() > 0
            && !isString(part.type, value)
            && !Types.same(part.type, value.type())) {
          open.push(part);
          part = part.part();
        }
        store(part, value, place);
      }
    }
    open.getFirst().advance();
    while (open.size() > 1 && open.getFirst().index >= open.getFirst().parts()) {
      open.pop();
      open.getFirst().advance();
    }
  }

  /** Braces give all of a part its value, whatever an earlier designator gave to some of it. */
  private void clear(Cursor part) {
    for (int index = 0;
        part.offset < reached && parser.isCurrent() && part.bits == null && index < values.size();
        index++) {
      Var.Initial earlier = values.get(index);
      if (earlier.offset() >= part.offset
          && earlier.offset() < part.offset + part.type.size()
          && earlier.type().sync() == null
          && !earlier.type().isAggregate()) {
        values.set(
            index,
            new Var.Initial(
                earlier.offset(), earlier.type(), Conversions.convert(Expr.ZERO, earlier.type())));
      }
    }
    parser.initializers += part.offset < reached ? values.size() / 100 : 0;
  }

  /** Bit-fields that share a word give it one value together. */
  private void storeBits(Cursor target, Type.BitField field, Expr value, Place place) {
    Expr given = parser.conversions.assigned(value, field.declared(), place);
    for (int word = 0; word < target.type.size() / Type.WORD; word++) {
      int offset = target.offset + word * Type.WORD;
      int earlier = bitWords.computeIfAbsent(offset, unused -> values.size());
      if (earlier == values.size()) {
        values.add(new Var.Initial(offset, Types.BITS, new Expr.Constant(Types.UNSIGNED, 0)));
      }
      int skipped = word == 0 ? 0 : Integer.SIZE - field.shift();
      Type.BitField piece =
          word == 0
              ? field
              : new Type.BitField(field.declared(), 0, field.width() - skipped, field.start());
      Expr bits =
          word == 0
              ? given
              : parser.operators.binary(Operator.SHIFT_RIGHT, given, Expr.of(skipped), place);
      values.set(
          earlier,
          new Var.Initial(
              offset,
              Types.BITS,
              BitFields.merged(parser, piece, values.get(earlier).value(), bits, place)));
    }
  }

  private static boolean isString(Type type, Expr value) {
    return value instanceof Expr.Text
        && type instanceof Type.Array array
        && array.element().isWhole()
        && array.element().size() == 1;
  }

  /** Records a value, and returns how many elements it fills. */
  private int store(Cursor target, Expr value, Place place) {
    reached = Math.max(reached, target.offset + 1);
    if (isString(target.type, value)) {
      String bytes = ((Expr.Text) value).bytes() + '\0';
      int length = Math.min(bytes.length(), target.parts());
      Limit.INITIALIZERS.check(parser.initializers += length, place);
      for (int index = 0; index < length; index++) {
        Expr character = Conversions.convert(Expr.of(bytes.charAt(index)), Types.CHAR);
        values.add(new Var.Initial(target.offset + index, Types.CHAR, character));
      }
      return length;
    }
    if (target.bits != null) {
      storeBits(target, target.bits, value, place);
      return 1;
    }
    if (value instanceof Expr.Name literal
        && parser.isCurrent()
        && parser.body.function == null
        && literal.variable().name().startsWith("(")
        && Types.same(target.type, value.type())) {
      // Outside a function, a compound literal is as good as its braces.
      for (Var.Initial part : Objects.requireNonNull(literal.variable().initials())) {
        values.add(new Var.Initial(target.offset + part.offset(), part.type(), part.value()));
      }
      return 1;
    }
    Sync kind = target.type.sync();
    if (kind == null || !value.type().isWhole()) {
      values.add(
          new Var.Initial(
              target.offset, target.type, parser.conversions.assigned(value, target.type, place)));
    } else if (kind.isDialect() || kind.hasStaticInitializer()) {
      Expr first = parser.conversions.assigned(value, Types.INT, place);
      values.add(
          new Var.Initial(target.offset, target.type, new Expr.NewObject(target.type, first)));
      if (kind == Sync.MUTEX && !Trees.isConstant(first, 0) && parser.isCurrent()) {
        values.add(new Var.Initial(target.offset + Sync.KIND, Types.INT, first));
      }
    } else if (!Trees.isConstant(value, 0)) {
      throw place.error(
          "a " + kind.typeName() + " gets its value from its init function, not from =");
    }
    return 1;
  }
}
