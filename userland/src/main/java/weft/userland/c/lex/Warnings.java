package weft.userland.c.lex;

/** Passes warnings on, up to a limit, and never those about the library's own code. */
public final class Warnings {
  private final Consumer<Diagnostic> listener;
  private int count;

  public Warnings(Consumer<Diagnostic> listener) {
    this.listener = listener;
  }

  public void add(Place place, String message, String hint) {
    if (!place.library() && count++ < Limit.WARNINGS.most()) {
      listener.accept(place.warning(message, hint));
    }
  }
}
