package weft.course.exercise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A function through which the driver and a submission meet.
 *
 * @param text as C declares it: {@code void put(int item)}
 * @param parameters their names
 */
public record Prototype(String text, String name, boolean hasResult, List<String> parameters) {
  private static final Pattern FUNCTION =
      Pattern.compile("([\\w *]+[ *])(\\w+) *\\(([\\w *,]*)\\) *;?");
  private static final Pattern PARAMETER = Pattern.compile("[\\w *]+[ *]([A-Za-z_]\\w*)");

  /** What every submission may have. It runs before the driver's main. */
  public static final Prototype SETUP = parse("void setup(void)").orElseThrow();

  /** Reads a prototype whose parameters all have names, or returns nothing if it is not one. */
  static Optional<Prototype> parse(String text) {
    Matcher function = FUNCTION.matcher(text.strip());
    if (!function.matches()) {
      return Optional.empty();
    }
    List<String> names = new ArrayList<>();
    String list = function.group(3).strip();
    for (String each :
        list.isEmpty() || list.equals("void") ? new String[0] : list.split(",", -1)) {
      Matcher parameter = PARAMETER.matcher(each.strip());
      if (!parameter.matches()) {
        return Optional.empty();
      }
      names.add(parameter.group(1));
    }
    String plain =
        function.group(1) + function.group(2) + "(" + (names.isEmpty() ? "void" : list) + ")";
    return Optional.of(
        new Prototype(
            plain,
            function.group(2),
            !function.group(1).strip().equals("void"),
            List.copyOf(names)));
  }

  /** Returns the same declaration for a function of another name. */
  public String renamed(String other) {
    return text.replace(name + "(", other + "(");
  }
}
