package weft.userland.asm;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.cpu.isa.Encoding;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Executable;

/** Joins a program and the routines that were assembled to lie after it. */
final class Appending {
  private Appending() {}

  /** Assembly uses the stack as it likes, so what the first part knew of its frames is dropped. */
  static Executable join(Executable first, Executable second) {
    DebugInfo one = first.debug();
    DebugInfo other = second.debug();
    int[] code = join(first.code(), second.code());
    return new Executable(
        first.name(),
        code,
        join(first.constants(), second.constants()),
        join(first.data(), second.data()),
        join(first.objects(), second.objects()),
        first.threads(),
        first.options(),
        first.privileged(),
        first.racesAreErrors(),
        new DebugInfo(
            join(one.files(), other.files()),
            join(
                one.fileOf(),
                Arrays.stream(other.fileOf()).map(file -> file + one.files().size()).toArray()),
            join(one.lineOf(), other.lineOf()),
            join(one.labels(), other.labels()),
            join(one.variables(), other.variables()),
            one.blocks(),
            one.sizes(),
            new int[0],
            List.of(),
            Arrays.copyOf(one.marksOf(), code.length / Encoding.WORDS),
            one.definitions()),
        first.addedCalls(),
        first.zones());
  }

  private static int[] join(int[] first, int[] second) {
    return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }

  private static <T> List<T> join(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
