package weft.userland.c.link;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Token;
import weft.userland.c.preprocess.Preprocessed;
import weft.userland.c.preprocess.Preprocessor;
import weft.userland.source.BuildException;
import weft.userland.source.Source;

/**
 * The C files that lie near a program and were not given. They are read only to say which of them
 * belong to it, after an error or for one of the {@link Companions}. A file with a main of its own
 * is another program.
 */
public final class Neighbours {
  private record Outline(Source source, Set<String> exports, Set<String> mentions) {
    static Outline of(Source source, List<Token> tokens) {
      Set<String> mentions = new TreeSet<>();
      int depth = 0;
      for (Token token : tokens) {
        depth += token.nesting();
        if (depth > 0 && token.isName()) {
          mentions.add(token.text());
        }
      }
      return new Outline(source, Exports.of(tokens), mentions);
    }

    boolean hasMain() {
      return exports.contains("main");
    }
  }

  /** How much text is read for the sake of a hint. */
  private static final int MOST_CHARACTERS = 2_000_000;

  private final List<Preprocessed> given;
  private final Map<String, List<Outline>> definers = new HashMap<>();
  private @Nullable List<Outline> others;

  public Neighbours(List<Preprocessed> given) {
    this.given = new ArrayList<>();
    for (Preprocessed file : given) {
      if (file.companion().isEmpty()) {
        this.given.add(file);
      }
    }
  }

  /** Returns whether the program was given as one file. */
  boolean isAlone() {
    return given.size() == 1;
  }

  /** Returns the one given file and those that it needs, or none if it has no main. */
  List<Source> wholeProgram() {
    Outline first = Outline.of(given.get(0).source(), given.get(0).tokens());
    return first.hasMain()
        ? withAllNeeded(List.of(first)).stream().map(Outline::source).toList()
        : List.of();
  }

  /** Returns the advice to add the file that defines this name, if one is near. */
  public Optional<String> defining(String name) {
    List<Outline> found = definersOf(name);
    return advice(found, "it");
  }

  /** Returns the advice to add the file whose main uses the given ones, if one is near. */
  public Optional<String> withMain() {
    Set<String> offered = offered();
    List<Outline> found = new ArrayList<>();
    for (Outline file : others()) {
      if (file.hasMain()
          && withAllNeeded(List.of(file)).stream()
              .anyMatch(each -> !Collections.disjoint(each.mentions(), offered))) {
        found.add(file);
      }
    }
    String included = "\"" + given.get(0).source().baseName() + ".c";
    for (Outline file : found) {
      if (file.source().lines().stream()
          .anyMatch(line -> line.contains("include") && line.contains(included))) {
        return Optional.of(
            file.source().name()
                + " includes this file and has a main; give that one in its place");
      }
    }
    return advice(found, "main");
  }

  private Optional<String> advice(List<Outline> found, String what) {
    if (found.size() != 1) {
      return found.isEmpty()
          ? Optional.empty()
          : Optional.of(
              names(found, " and ")
                  + " each define "
                  + what
                  + "; give one of them too (check needs --link)");
    }
    List<Outline> files =
        new ArrayList<>(
            given.stream().map(file -> Outline.of(file.source(), file.tokens())).toList());
    files.addAll(found);
    List<Outline> all = withAllNeeded(files);
    all.subList(given.size(), all.size()).sort(Comparator.comparing(file -> file.source().name()));
    return Optional.of(
        names(found, "")
            + " defines "
            + what
            + "; give all the program's files (to check, after --link): "
            + names(all, " "));
  }

  /** Adds the files that alone define what these use, and those that they need in turn. */
  private List<Outline> withAllNeeded(List<Outline> first) {
    List<Outline> files = new ArrayList<>(first);
    Set<String> defined = new HashSet<>();
    files.forEach(file -> defined.addAll(file.exports()));
    for (int next = 0; next < files.size(); next++) {
      for (String name : files.get(next).mentions()) {
        List<Outline> found = definersOf(name);
        if (found.size() == 1 && !defined.contains(name)) {
          files.add(found.get(0));
          defined.addAll(found.get(0).exports());
        }
      }
    }

    return files;
  }

  private static String names(List<Outline> files, String between) {
    return files.stream().map(file -> file.source().name()).collect(Collectors.joining(between));
  }

  private List<Outline> definersOf(String name) {
    if (definers.isEmpty()) {
      for (Outline file : others()) {
        for (String exported : file.hasMain() ? Set.<String>of() : file.exports()) {
          definers.computeIfAbsent(exported, unused -> new ArrayList<>()).add(file);
        }
      }
    }
    return definers.getOrDefault(name, List.of());
  }

  private Set<String> offered() {
    Set<String> offered = new HashSet<>();
    given.forEach(file -> offered.addAll(Exports.of(file.tokens())));
    return offered;
  }

  /** Returns the files that could join the given ones, since they define nothing a second time. */
  private List<Outline> others() {
    if (others != null) {
      return others;
    }
    others = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Preprocessed file : given) {
      seen.add(file.source().identity());
      file.included().forEach(header -> seen.add(header.identity()));
    }
    Source first = given.get(0).source();
    Set<String> offered = offered();
    long characters = 0;
    for (Source source : first.nearby(first.name().endsWith(".cm") ? ".cm" : ".c")) {
      if (seen.add(source.identity())
          && (characters += source.text().length()) <= MOST_CHARACTERS) {
        outline(source)
            .filter(file -> Collections.disjoint(file.exports(), offered))
            .ifPresent(others::add);
      }
    }
    return others;
  }

  /** Includes and macros are left aside: that is quick, and it is right for nearly every file. */
  private static Optional<Outline> outline(Source source) {
    try {
      return Optional.of(Outline.of(source, Preprocessor.withoutDirectives(source)));
    } catch (BuildException broken) {
      return Optional.empty();
    }
  }
}
