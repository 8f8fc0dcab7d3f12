package weft.views.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import weft.kernel.Blueprint;
import weft.kernel.exe.AddedCall;
import weft.kernel.exe.Executable;

/**
 * The extensions that the user named, and the kernel that they make.
 *
 * @param blueprint Weft's own calls and schedulers, and theirs
 */
public record Extensions(Blueprint blueprint, List<Loaded> loaded) {
  public static final String FLAG = "--extension";
  public static final Extensions NONE = new Extensions(Blueprint.STANDARD, List.of());

  /**
   * One jar or folder.
   *
   * @param path as it should be typed
   * @param digest of its classes, which tells whether they have changed
   * @param calls the numbers of the system calls that it adds
   */
  public record Loaded(String path, String digest, List<Integer> calls) {}

  /** Returns the words that would load these. */
  public List<String> words() {
    List<String> words = new ArrayList<>();
    loaded.forEach(each -> words.addAll(List.of(FLAG, each.path())));
    return words;
  }

  /** Returns the same extensions under new paths. */
  Extensions renamed(UnaryOperator<String> rename) {
    return new Extensions(
        blueprint,
        loaded.stream()
            .map(each -> new Loaded(rename.apply(each.path()), each.digest(), each.calls()))
            .toList());
  }

  /** Returns those whose system calls a program makes. */
  public List<Loaded> usedBy(Executable program) {
    List<Integer> made = program.addedCalls().stream().map(AddedCall::number).toList();
    return loaded.stream().filter(each -> each.calls().stream().anyMatch(made::contains)).toList();
  }

  /** Returns whether one of these has the very classes that this digest stands for. */
  public boolean has(String digest) {
    return loaded.stream().anyMatch(each -> each.digest().equals(digest));
  }
}
