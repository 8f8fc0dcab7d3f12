package weft.userland.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Local;
import weft.kernel.exe.Shape;
import weft.kernel.exe.Variable;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;
import weft.userland.rules.Outputs.Output;
import weft.userland.source.BuildException;

/**
 * Guesses the rule of a program that states none, from what its threads print and from its
 * comments. The guess always fits the program, but only its author can say whether it is what was
 * meant.
 */
public final class LikelyPlaces {
  private static final int MOST_PLACES = 4;
  private static final int LONGEST_WORDS = 40;

  private final Flow flow;
  private final DebugInfo debug;
  private final List<Output> outputs;
  private final BitSet concurrent;

  private LikelyPlaces(Executable program) {
    flow = new Flow(program);
    debug = program.debug();
    outputs = Outputs.of(flow);
    concurrent = flow.concurrent();
  }

  /**
   * Returns flags with their values, such as {@code --exclusive /inside/}; none if it has no idea.
   */
  public static List<String> of(Executable program) {
    for (Rules guess : new LikelyPlaces(program).guesses()) {
      try {
        guess.applyTo(program);
        if (!guess.words().isEmpty()) {
          return guess.words();
        }
      } catch (BuildException doesNotFit) {
        // The next guess may.
      }
    }
    return List.of();
  }

  /** Returns the guesses, the most telling first. */
  private List<Rules> guesses() {
    List<String> none = List.of();
    List<String> oneWay = saying(Phrases.ONE_WAY);
    List<String> otherWay = saying(Phrases.OTHER_WAY);
    boolean dining = outputs.stream().anyMatch(output -> Phrases.EATING.areIn(output.text()));
    List<Rules> guesses = new ArrayList<>();
    guesses.add(pair(saying(Phrases.READING), saying(Phrases.WRITING)));
    guesses.add(pair(saying(Phrases.READER), saying(Phrases.WRITER)));
    if (dining) {
      // Philosophers do eat at once, so a place without its forks would be a false alarm.
      Stream<Output> meals = firstOfEach(output -> Phrases.EATING.areIn(output.text()));
      guesses.add(rules(none, meals.limit(1).flatMap(meal -> withForks(meal).stream()).toList()));
      return guesses;
    }
    if (oneWay.size() == 1 && otherWay.size() == 1 && !oneWay.equals(otherWay)) {
      guesses.add(rules(List.of(oneWay.get(0), otherWay.get(0)), none));
    }
    guesses.add(rules(none, saying(Phrases.CRITICAL)));
    guesses.add(rules(none, new CommentedLines(flow, concurrent).places()));
    guesses.add(rules(none, saying(Phrases.INSIDE)));
    guesses.add(rules(none, firstOfEach(this::followsTaking).map(this::pointOf).toList()));
    guesses.add(rules(none, firstOfEach(output -> true).limit(1).map(this::pointOf).toList()));
    return guesses;
  }

  private static Rules pair(List<String> readers, List<String> writers) {
    List<String> onlyReading = readers.stream().filter(place -> !writers.contains(place)).toList();
    return onlyReading.isEmpty() || writers.isEmpty()
        ? rules(List.of(), List.of())
        : rules(onlyReading.subList(0, 1), writers);
  }

  private static Rules rules(List<String> shared, List<String> exclusive) {
    List<String> few = exclusive.stream().limit(MOST_PLACES).toList();
    return new Rules(few, shared, OptionalInt.empty(), List.of());
  }

  private List<String> saying(Phrases phrases) {
    return firstOfEach(output -> phrases.areIn(output.text())).map(this::pointOf).toList();
  }

  /**
   * Returns one fitting output of each function, if it can be one that comes after a P or a lock.
   */
  private Stream<Output> firstOfEach(Predicate<Output> fits) {
    Set<String> functions = new HashSet<>();
    return outputs.stream()
        .filter(output -> concurrent.get(output.start()) && output.hasWords())
        .filter(output -> !Phrases.OUTSIDE.areIn(output.text()) && fits.test(output))
        .sorted(Comparator.comparing(output -> !followsTaking(output)))
        .filter(output -> functions.add(ownerOf(output.start())))
        .sorted(Comparator.comparingInt(output -> debug.line(output.start()).number()));
  }

  private String ownerOf(int index) {
    int entry = index;
    while (entry > 0 && !flow.isEntry(entry)) {
      entry--;
    }
    return flow.functionAt(entry);
  }

  /** Returns whether its function has taken more than it has given back, reading from the top. */
  private boolean followsTaking(Output output) {
    int held = 0;
    for (int index = output.start(); index > 0 && !flow.isEntry(index); index--) {
      SystemCall call = flow.systemCall(index - 1);
      Role role = call == null ? Role.LOCAL : call.role();
      held += role == Role.ACQUIRE ? 1 : role == Role.RELEASE ? -1 : 0;
      if (held > 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns some words that only this text has, between slashes, or else its line. */
  private String pointOf(Output output) {
    String text = output.text().replaceAll("\\e\\[[0-9;]*m", "\n");
    return uniqueWords(output, text.split(Output.CONVERSION + "|[^\\p{L}\\p{N} ]", -1))
        .or(() -> uniqueWords(output, text.split("[^\\p{L}\\p{N} %]", -1)))
        .map(words -> "/" + words + "/")
        .orElse(CommentedLines.lineOf(debug, output.start()));
  }

  private Optional<String> uniqueWords(Output output, String[] pieces) {
    return Arrays.stream(pieces)
        .map(String::strip)
        .filter(words -> words.codePoints().anyMatch(Character::isLetter))
        .filter(words -> words.length() <= LONGEST_WORDS)
        .filter(
            words ->
                outputs.stream()
                    .filter(each -> each.text().contains(words))
                    .toList()
                    .equals(List.of(output)))
        .max(Comparator.comparingInt(String::length));
  }

  /** Needs one local number on the line for the seat, and one length of the arrays of locks. */
  private Optional<String> withForks(Output meal) {
    String source = debug.line(meal.start()).text().replaceAll("\"(\\\\.|[^\"\\\\])*+\"", "");
    List<String> seats =
        debug.locals().stream()
            .filter(local -> local.isInScopeAt(meal.start()) && is(local.shape(), false))
            .map(Local::name)
            .filter(
                name -> Pattern.compile("\\b" + Pattern.quote(name) + "\\b").matcher(source).find())
            .distinct()
            .toList();
    List<Integer> lengths =
        debug.variables().stream()
            .map(Variable::shape)
            .flatMap(
                shape -> shape instanceof Shape.Array array ? Stream.of(array) : Stream.empty())
            .filter(array -> is(array.element(), true))
            .map(Shape.Array::length)
            .distinct()
            .toList();
    if (seats.size() != 1 || lengths.size() != 1) {
      return Optional.empty();
    }
    String seat = seats.get(0);
    String around = " % " + lengths.get(0);
    // The function that is handed a text to print does not see its caller's seat.
    String point =
        new Texts(flow).isFormat(meal.start())
            ? pointOf(meal)
            : CommentedLines.lineOf(debug, meal.start());
    return Optional.of(point + " on " + seat + around + ", (" + seat + " + 1)" + around);
  }

  private static boolean is(Shape shape, boolean handle) {
    return shape instanceof Shape.Scalar scalar
        && scalar.kind() == (handle ? Shape.Scalar.Kind.HANDLE : Shape.Scalar.Kind.SIGNED);
  }
}
