package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names of one block. The library's scope is outermost, so a program's own names hide it. */
final class Scope {
  private final @Nullable Scope outer;
  private final Map<String, Meaning> meanings = new LinkedHashMap<>();

  Scope(@Nullable Scope outer) {
    this.outer = outer;
  }

  void declare(String name, Meaning meaning) {
    meanings.put(name, meaning);
  }

  /** Looks in this block alone. */
  @Nullable Meaning own(String name) {
    return meanings.get(name);
  }

  @Nullable Meaning find(String name) {
    for (Scope scope = this; scope != null; scope = scope.outer) {
      Meaning meaning = scope.meanings.get(name);
      if (meaning != null) {
        return meaning;
      }
    }
    return null;
  }

  /** Returns whether this block has the name, or one around it that lies inside the limit. */
  boolean hasBelow(String name, Scope limit) {
    return !equals(limit)
        && (meanings.containsKey(name) || (outer != null && outer.hasBelow(name, limit)));
  }

  boolean isWithin(Scope other) {
    return equals(other) || (outer != null && outer.isWithin(other));
  }

  /** Returns every name that can be seen from here, the nearest first. */
  List<String> names() {
    List<String> names = new ArrayList<>();
    for (Scope scope = this; scope != null; scope = scope.outer) {
      names.addAll(scope.meanings.keySet());
    }
    return names;
  }
}
