package weft.userland.c.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Place;
import weft.userland.source.BuildException;

/** A function: the program's, the library's, or the start of a thread. */
public final class Func {
  private final String name;
  private Place place;
  private Type.Signature type;
  private List<Var> parameters = List.of();
  private @Nullable Stmt body;
  private @Nullable BuildException refusal;
  private @Nullable Var monitor;
  private boolean atomic;
  private boolean threadStart;
  private boolean placeholder;

  public Func(String name, Type.Signature type, Place place) {
    this.name = name;
    this.type = type;
    this.place = place;
  }

  /**
   * Makes the code at which a thread starts, which reports name after {@code name}. Nothing calls
   * it, so it finds its parameters in r0 and r1, and it never returns.
   */
  public static Func threadStart(String name, Place place) {
    Func start = new Func(name, new Type.Signature(Types.VOID, List.of(), true, false), place);
    start.threadStart = true;
    return start;
  }

  /** Makes a function that gives 0 and does nothing else, for a call of one that is not defined. */
  public static Func placeholder(String name, Place place) {
    Func empty = new Func(name, new Type.Signature(Types.INT, List.of(), true, false), place);
    empty.placeholder = true;
    empty.define(List.of(), new Stmt.Block(List.of(new Stmt.Return(Expr.ZERO, place))));
    return empty;
  }

  public boolean isPlaceholder() {
    return placeholder;
  }

  public boolean isThreadStart() {
    return threadStart;
  }

  public String name() {
    return name;
  }

  /** Returns the name without the file's, which a static function with a namesake has before it. */
  public String plainName() {
    return name.substring(name.indexOf('.') + 1);
  }

  public Place place() {
    return place;
  }

  public Type.Signature type() {
    return type;
  }

  public void redeclare(Type.Signature signature, Place where) {
    type = signature;
    place = where;
  }

  /** Returns the words that a caller pushes, hidden ones included, the first on top. */
  public List<Var> parameters() {
    return parameters;
  }

  public @Nullable Stmt body() {
    return body;
  }

  public void define(List<Var> passed, Stmt statements) {
    parameters = passed;
    body = statements;
  }

  /** Returns why its body could not be compiled. That matters only if the program can reach it. */
  public @Nullable BuildException refusal() {
    return refusal;
  }

  public void refuse(BuildException why) {
    refusal = why;
  }

  /** Returns the monitor of which it is a procedure. */
  public @Nullable Var monitor() {
    return monitor;
  }

  public void setMonitor(@Nullable Var enclosing) {
    monitor = enclosing;
  }

  /** Returns whether it is one of BACI's atomic functions, which run with interrupts off. */
  public boolean isAtomic() {
    return atomic;
  }

  public void makeAtomic() {
    atomic = true;
  }
}
