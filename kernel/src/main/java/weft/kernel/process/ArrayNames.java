package weft.kernel.process;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import weft.kernel.exe.DeclaredObject;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Shape;
import weft.kernel.exe.SourceLine;
import weft.kernel.exe.Variable;

/**
 * Works out which array a failed {@code chk} was about. The instruction knows only the length, so
 * this looks for the one array of that length that its source line indexes.
 */
final class ArrayNames {
  private ArrayNames() {}

  static Optional<String> indexedOn(SourceLine line, int length, Executable program) {
    Set<String> names = new TreeSet<>();
    for (List<Variable> variables :
        List.of(program.debug().variables(), program.debug().blocks())) {
      for (Variable variable : variables) {
        if (variable.shape() instanceof Shape.Array array && array.length() == length) {
          names.add(variable.name());
        }
      }
    }
    String last = "[" + (length - 1) + "]";
    for (DeclaredObject object : program.objects()) {
      if (object.name().endsWith(last)) {
        names.add(object.name().substring(0, object.name().length() - last.length()));
      }
    }
    names.removeIf(
        name ->
            !Pattern.compile("(?<![\\w.>])" + Pattern.quote(name) + "\\s*\\[")
                .matcher(line.text())
                .find());
    return names.size() == 1 ? names.stream().findFirst() : Optional.empty();
  }
}
