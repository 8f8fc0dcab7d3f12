package weft.kernel.sync;

import weft.kernel.Kernel;

/**
 * A class of kernel object: what messages call it, and how to make a blank one. Each class keeps
 * one of these in a constant.
 */
public final class ObjectType<T extends KernelObject> {
  private final String noun;
  private final Blank<T> blank;

  public ObjectType(String noun, Blank<T> blank) {
    this.noun = noun;
    this.blank = blank;
  }

  public String noun() {
    return noun;
  }

  public Blank<T> blank() {
    return blank;
  }

  /** Makes an object whose fields have their first values. */
  @FunctionalInterface
  public interface Blank<T> {
    T make(Kernel kernel, int index);
  }

  /** Makes an object and enters it in the kernel's table. */
  public T make(Kernel kernel, String name) {
    T object = blank.make(kernel, kernel.objects().freeIndex());
    object.setName(name);
    kernel.objects().put(object.index(), object);
    return object;
  }
}
