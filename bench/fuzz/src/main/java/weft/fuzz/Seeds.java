package weft.fuzz;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.checker.Checker;
import weft.checker.Counterexample;
import weft.checker.Finding;
import weft.checker.Request;
import weft.checker.Subject;
import weft.kernel.config.Settings;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;
import weft.kernel.exe.Image;
import weft.userland.Bundled;
import weft.userland.Toolchain;
import weft.views.run.Execution;
import weft.views.run.Program;
import weft.views.schedule.ScheduleFile;

/** Writes each target's first inputs: the bundled sources, executables and counterexamples. */
public final class Seeds {
  private static final Request BRIEFLY = Request.EVERYTHING.limitedTo(2000, Duration.ZERO);

  /** Programs whose counterexamples need other semantics than the default. */
  private static final Map<String, String> SEMANTICS =
      Map.of("peterson", "memory tso", "semaphore-mutex", "queue weak", "barber", "queue any");

  private static final Map<String, String> BY_ENDING =
      Map.of("asm", "Assembler", "c", "Compiler", "weft", "Loader", "schedule", "Schedule");

  private static final String GREETINGS = "hello grüße привет 你好 功能 こんにちは 表示 안녕하세요 γειά שלום";

  private static final String TWO_FILES =
      """
      #pragma once
      typedef struct { unsigned full : 1; double sum; } box_t;
      extern box_t box;
      static inline int twice(int n) { return 2 * n; }
      void put(int n);
      \f# 1 "main.c"
      # 1 "/usr/include/stdio.h" 1 3 4
      extern int printf(const char *, ...);
      # 2 "main.c" 2
      #include "shared.h"
      static int count = 1;
      int main(void) { put(twice(count)); printf("%f %d\\n", box.sum, __LINE__); }
      \f#include "shared.h"
      #line 40 "box.y"
      box_t box;
      static int count;
      void put(int n) { assert(!box.full); box.sum += n; box.full = ++count; }
      """;

  private final Path folder;

  private Seeds(Path folder) {
    this.folder = folder;
  }

  /**
   * Takes the folder in which to make {@code TARGET/corpus} for each target, and that of the tests'
   * samples.
   */
  public static void main(String[] arguments) throws IOException {
    Seeds seeds = new Seeds(Path.of(arguments[0]));
    for (Bundled.Program bundled : Bundled.list()) {
      seeds.add(bundled);
    }
    seeds.addSamples(Path.of(arguments[1]));
    seeds.write("Linker", "two-files", bytes(TWO_FILES));
    for (int page = 0; page < EncodingTarget.PAGES.size(); page++) {
      seeds.addEncoded(page);
    }
  }

  /** The tests keep stored files of every format, and sources that use what the bundled do not. */
  private void addSamples(Path samples) throws IOException {
    try (Stream<Path> files = Files.walk(samples)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = samples.relativize(file).toString().replace(File.separatorChar, '-');
        String target = BY_ENDING.get(name.substring(name.lastIndexOf('.') + 1));
        if (target != null) {
          write(target, name, Files.readAllBytes(file));
        }
      }
    }
  }

  /** Adds a program in one code page, once with that page named and once to be guessed. */
  private void addEncoded(int page) throws IOException {
    Charset charset = EncodingTarget.PAGES.get(page);
    String words =
        Stream.of(GREETINGS.split(" ", -1))
            .filter(word -> charset.newEncoder().canEncode(word))
            .collect(Collectors.joining(" "));
    byte[] file = "?// %s\nint main() { puts(\"%1$s\"); }\n".formatted(words).getBytes(charset);
    write("Encoding", charset.name() + "-guessed", file);
    file[0] = (byte) page;
    write("Encoding", charset.name(), file);
  }

  private void add(Bundled.Program bundled) throws IOException {
    String name = bundled.name();
    boolean isAssembly = bundled.source().name().endsWith(".asm");
    write(isAssembly ? "Assembler" : "Compiler", name, bytes(bundled.source().text()));
    Executable executable = Toolchain.build(bundled.source(), Map.of(), warning -> {});
    write("Loader", name, ExecutableFormat.write(executable));

    Image image = Image.of(executable, Settings.of(SEMANTICS.getOrDefault(name, "")));
    Program program = new Program(name, image, List.of());
    for (Finding finding :
        Checker.check(Subject.of(image), BRIEFLY, states -> true).findings().values()) {
      if (finding.counterexample().isPresent()) {
        Counterexample found = finding.counterexample().get();
        ScheduleFile file =
            ScheduleFile.of(
                new Execution.Scheduled(
                    program, found.schedule(), new byte[0], Optional.of(found)));
        write("Schedule", name + "-" + found.property().key(), bytes(file.text()));
      }
    }
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private void write(String target, String name, byte[] bytes) throws IOException {
    Path corpus = Files.createDirectories(folder.resolve(target).resolve("corpus"));
    Files.write(corpus.resolve(name), bytes);
  }
}
