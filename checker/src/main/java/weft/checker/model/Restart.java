package weft.checker.model;

/** A step broke a guess on which earlier steps were merged. The search must begin again. */
public final class Restart extends RuntimeException {
  private static final long serialVersionUID = 1;

  Restart() {
    super(null, null, false, false);
  }
}
