package weft.userland.c.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Place;

/** A variable or a parameter, the program's own or one that the compiler needs. */
public final class Var {
  /** The value that a part of a variable starts with. */
  public record Initial(int offset, Type type, Expr value) {}

  private final String name;
  private final Place place;
  private Type type;
  private boolean global;
  private boolean threadLocal;
  private int reserved;
  private boolean reference;
  private boolean visible;
  private boolean onlyDeclared;
  private String container = "";
  private @Nullable Func owner;
  private @Nullable Var monitor;
  private @Nullable List<Initial> initials;
  private @Nullable Expr constant;

  public Var(String name, Type type, Place place) {
    this.name = name;
    this.type = type;
    this.place = place;
  }

  public String name() {
    return name;
  }

  public Place place() {
    return place;
  }

  public Type type() {
    return type;
  }

  /** Completes the type: an initializer gives an array its length. */
  public void setType(Type complete) {
    type = complete;
  }

  /** Returns whether it lasts as long as the program, as static locals do too. */
  public boolean isGlobal() {
    return global;
  }

  /** Returns whether it is a global of which each thread has its own copy. */
  public boolean isThreadLocal() {
    return threadLocal;
  }

  public void makeThreadLocal() {
    threadLocal = true;
  }

  /** Returns its bytes. An initializer may fill a struct's last array past the size of the type. */
  public int size() {
    return Math.max(type.size(), reserved);
  }

  public void reserve(int bytes) {
    reserved = bytes;
  }

  /** Makes it global. The container is the function or monitor that hides it, or is empty. */
  public void makeGlobal(String hiddenIn) {
    global = true;
    container = hiddenIn;
  }

  /** Returns whether every declaration of it says extern, so that no file defines it. */
  public boolean isOnlyDeclared() {
    return onlyDeclared;
  }

  public void setOnlyDeclared(boolean undefined) {
    onlyDeclared = undefined;
  }

  /** Returns a name for when another global has the same one, such as {@code buffer.count}. */
  public String qualifiedName() {
    return container.isEmpty() ? name : container + "." + name;
  }

  /** Returns whether it is a parameter like {@code int &x}: a pointer that follows itself. */
  public boolean isReference() {
    return reference;
  }

  public void makeReference() {
    reference = true;
  }

  /** Returns whether the user declared it, and not the compiler or the library. */
  public boolean isVisible() {
    return visible;
  }

  /** Says that a declaration names it, which counts unless that stands in the library. */
  public void makeVisible() {
    visible = !place.library() && !name.isEmpty();
  }

  /** Returns the function of which it is a local. */
  public @Nullable Func owner() {
    return owner;
  }

  public void setOwner(@Nullable Func function) {
    owner = function;
  }

  /** Returns the monitor in which it is declared. */
  public @Nullable Var monitor() {
    return monitor;
  }

  public void setMonitor(@Nullable Var enclosing) {
    monitor = enclosing;
  }

  /** Returns a global's initializer, or null if it has none. */
  public @Nullable List<Initial> initials() {
    return initials;
  }

  public void setInitials(List<Initial> values) {
    initials = values;
  }

  /** Returns its value if it is a const with a constant initializer. */
  public @Nullable Expr constant() {
    return constant;
  }

  public void setConstant(Expr value) {
    constant = value;
  }
}
