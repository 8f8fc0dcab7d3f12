package weft.views.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import weft.kernel.Blueprint;
import weft.kernel.config.Settings;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.exe.ProgramLibrary;
import weft.kernel.exe.SourceFile;
import weft.views.text.Words;

/**
 * A program as the user asked for it.
 *
 * @param name the bundled name or the path, as typed
 * @param linked the other C files that it is made of, as typed
 * @param flags the words that chose its settings, sizes and rules, so that advice can repeat them
 * @param ownLibrary what {@code exec} starts, if the program came out of a schedule
 * @param extensions what the kernel under it is built with
 */
public record Program(
    String name,
    List<String> linked,
    Image image,
    List<String> flags,
    Optional<ProgramLibrary> ownLibrary,
    Extensions extensions) {
  public Program {
    linked = List.copyOf(linked);
    flags = List.copyOf(flags);
  }

  public Program(String name, Image image, List<String> flags) {
    this(List.of(name), image, flags, Optional.empty(), Extensions.NONE);
  }

  public Program(
      List<String> names,
      Image image,
      List<String> flags,
      Optional<ProgramLibrary> ownLibrary,
      Extensions extensions) {
    this(names.get(0), names.subList(1, names.size()), image, flags, ownLibrary, extensions);
  }

  /** Returns its name, and then those of the files that are linked with it. */
  public List<String> names() {
    List<String> names = new ArrayList<>(List.of(name));
    names.addAll(linked);
    return names;
  }

  /** Returns the same program under other settings. */
  public Program with(Settings changes) {
    return new Program(names(), image.with(changes), flags, ownLibrary, extensions);
  }

  public Blueprint blueprint() {
    return extensions.blueprint();
  }

  /** Returns the programs that it can start with {@code exec}: its own, or else these. */
  public ProgramLibrary library(ProgramLibrary usual) {
    return ownLibrary.orElse(usual);
  }

  public Executable executable() {
    return image.executable();
  }

  /** Returns the names of the files that it was made from, which no output may replace. */
  public List<String> sources() {
    List<String> sources = new ArrayList<>(names());
    extensions.loaded().forEach(extension -> sources.add(extension.path()));
    sources.addAll(image.disk().files().keySet());
    for (SourceFile file : executable().debug().files()) {
      sources.add(file.name());
    }
    return sources;
  }

  /**
   * Returns the same program, with new names for its own files, its {@code -I} folders and its
   * extensions.
   */
  public Program withFilesRenamed(UnaryOperator<String> rename) {
    List<String> renamed = new ArrayList<>(flags);
    for (int at = 1; at < flags.size(); at++) {
      if (List.of("-I", Extensions.FLAG).contains(flags.get(at - 1))) {
        renamed.set(at, rename.apply(flags.get(at)));
      }
    }
    return new Program(
        names().stream().map(rename).toList(),
        image,
        renamed,
        ownLibrary,
        extensions.renamed(rename));
  }

  /** Returns a command that replays a schedule, which holds all flags but the extensions. */
  public String replayCommand(String command, String schedule) {
    List<String> words = new ArrayList<>(List.of(command));
    words.addAll(names());
    words.addAll(List.of("--replay", schedule));
    words.addAll(extensions.words());
    return line(words);
  }

  /** Returns a command for this same program, such as {@code run barber --cores 1 --seed 7}. */
  public String command(String command, String... moreFlags) {
    List<String> words = new ArrayList<>(List.of(command));
    if (command.equals("check") && !linked.isEmpty()) {
      words.add("--link");
    }
    words.addAll(names());
    words.addAll(flags);
    words.addAll(List.of(moreFlags));
    if (!image.arguments().isEmpty()) {
      words.add("--");
      words.addAll(image.arguments());
    }
    return line(words);
  }

  private static String line(List<String> words) {
    StringJoiner line = new StringJoiner(" ");
    for (String word : words) {
      line.add(Words.quote(word));
    }
    return line.toString();
  }
}
