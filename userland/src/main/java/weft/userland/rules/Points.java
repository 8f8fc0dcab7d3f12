package weft.userland.rules;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import weft.cpu.isa.Form;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Label;
import weft.kernel.exe.Local;
import weft.kernel.syscall.MemoryCalls;
import weft.kernel.syscall.SystemCall;
import weft.userland.rules.Outputs.Output;
import weft.userland.source.Spelling;

/** Finds the instructions that a line, a function or some printed words stand for. */
final class Points {
  private static final int MOST_LISTED = 12;

  private final Flow flow;
  private final DebugInfo debug;

  /** The instructions that carry a line without being a part of what that line does. */
  private final BitSet misplaced = new BitSet();

  Points(Flow flow) {
    this.flow = flow;
    this.debug = flow.program().debug();
    for (int index = 0; index < flow.size() && flow.isCompiled(); index++) {
      if (flow.isEntry(index)) {
        markPrologue(index);
      }
    }
    // The code that starts a thread in a function has that function's name too, and some other
    // line.
    Set<String> named = new HashSet<>();
    for (Label label : debug.labels()) {
      int entry = flow.program().indexOf(label.address());
      if (flow.isCompiled() && !named.add(label.name()) && entry >= 0 && !flow.isCalled(entry)) {
        misplaced.or(flow.body(entry));
      }
    }
  }

  /**
   * A function allocates all its locals' blocks as it starts, each under its declaration's line.
   */
  private void markPrologue(int entry) {
    int first = entry;
    while (first < flow.size() && flow.at(first).form() == Form.PUSH) {
      first++;
    }
    int end = first;
    while (allocatesLocal(end)) {
      end += 4;
    }
    // Then it copies into their blocks the parameters that have one.
    BitSet body = end > first ? flow.body(entry) : new BitSet();
    for (Local local : debug.locals()) {
      if (local.parameter() && body.get(local.first())) {
        end = Math.max(end, local.first());
      }
    }
    for (int index = first; index < end; index++) {
      misplaced.set(index, debug.lineOf()[index] != debug.lineOf()[entry]);
    }
  }

  private boolean allocatesLocal(int first) {
    SystemCall call = first + 3 < flow.size() ? flow.systemCall(first + 2) : null;
    return call != null && call.is(MemoryCalls.ALLOC) && flow.at(first + 3).form() == Form.STORE;
  }

  /** Returns the index of the user's file with this name; no name means the program's own file. */
  int file(String name) {
    List<String> names = new ArrayList<>();
    List<Integer> fitting = new ArrayList<>();
    for (int index = 0; index < debug.files().size(); index++) {
      String path = debug.files().get(index).name().replace('\\', '/');
      if (!debug.files().get(index).library()) {
        if (name.isEmpty() || path.equals(name.replace('\\', '/'))) {
          return index;
        }
        if (path.endsWith("/" + name.replace('\\', '/'))) {
          fitting.add(index);
        }
        names.add(debug.files().get(index).name());
      }
    }
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    if (!fitting.isEmpty()) {
      throw new Refusal(
          "the program has several files called " + Refusal.quoted(name),
          "give the folder too: "
              + listed(fitting.stream().map(index -> debug.files().get(index).name())));
    }
    throw names.isEmpty()
        ? new Refusal("this executable does not know its source lines")
        : new Refusal(
            "the program has no file " + Refusal.quoted(name), "it has " + listed(names.stream()));
  }

  /** Returns the numbers of a file's lines that have code. */
  NavigableSet<Integer> linesWithCode(int file) {
    TreeSet<Integer> lines = new TreeSet<>();
    instructions(file, 1, Integer.MAX_VALUE).stream().forEach(at -> lines.add(debug.lineOf()[at]));
    return lines;
  }

  BitSet instructions(int file, int firstLine, int lastLine) {
    BitSet found = new BitSet();
    for (int index = 0; index < debug.lineOf().length; index++) {
      int line = debug.lineOf()[index];
      found.set(index, debug.fileOf()[index] == file && line >= firstLine && line <= lastLine);
    }
    found.andNot(misplaced);
    return found;
  }

  Point line(int file, int number) {
    BitSet all = instructions(file, number, number);
    if (all.isEmpty()) {
      throw noCode(file, number, "line " + number);
    }
    // The jump that closes a block carries the line of whatever came last, run or not.
    BitSet body = (BitSet) all.clone();
    all.stream()
        .filter(at -> flow.isCompiled() && flow.at(at).form() == Form.JUMP)
        .filter(at -> at != all.nextSetBit(0) && !flow.previous(at).stream().allMatch(all::get))
        .forEach(body::clear);
    return new Point(body, body);
  }

  Refusal noCode(int file, int near, String lines) {
    NavigableSet<Integer> withCode = linesWithCode(file);
    List<String> source = debug.files().get(file).lines();
    Stream<String> nearest =
        Stream.of(withCode.floor(near), withCode.higher(near))
            .filter(Objects::nonNull)
            .map(
                at ->
                    at
                        + (at > source.size()
                            ? ""
                            : " " + Refusal.quoted(source.get(at - 1).strip())));
    return new Refusal(
        debug.files().get(file).name() + " has no code that can run on " + lines,
        withCode.isEmpty() ? "" : "the nearest lines that have some: " + listed(nearest));
  }

  /**
   * Finds a function, and all its namesakes in other files and monitors. In assembly, a label that
   * nothing calls or starts stands for its line.
   */
  Point function(String name) {
    List<String> names = new ArrayList<>();
    BitSet starts = new BitSet();
    BitSet bodies = new BitSet();
    for (Label label : debug.labels()) {
      int entry = flow.program().indexOf(label.address());
      if (entry < 0 || !flow.isOwn(entry) || misplaced.get(entry)) {
        continue;
      }
      if (label.name().equals(name) || (flow.isCompiled() && label.name().endsWith("." + name))) {
        if (!flow.isEntry(entry)) {
          return line(debug.fileOf()[entry], debug.lineOf()[entry]);
        }
        starts.set(entry);
        bodies.or(flow.body(entry));
      }
      names.add(label.name());
    }
    if (!starts.isEmpty()) {
      return new Point(starts, bodies);
    }
    String kind = flow.isCompiled() ? "function" : "label";
    String others = "it has " + listed(names.stream()) + "; printed words go between slashes";
    throw new Refusal(
        "the program "
            + (flow.isCompiled() ? "uses no function of its own called " : "has no " + kind + " ")
            + Refusal.quoted(name),
        Spelling.hint(name, names, others));
  }

  Point words(String words) {
    Texts texts = new Texts(flow);
    Point point = texts.printing(words);
    if (point.widened().starts().isEmpty()) {
      List<String> printed =
          Outputs.of(flow).stream()
              .filter(Output::hasWords)
              .sorted(Comparator.comparingInt(output -> debug.line(output.start()).number()))
              .map(Output::text)
              .toList();
      String listed =
          listed(
              Stream.concat(printed.stream(), texts.messages())
                  .map(text -> Refusal.quoted(text.strip().replaceAll("\\s*\n\\s*", " "))));
      throw new Refusal(
          "no output call has the words " + Refusal.quoted(words) + " in its text",
          listed.isEmpty()
              ? "the program has no words to print; give a line or a function"
              : "it prints " + listed);
    }
    return point;
  }

  private static String listed(Stream<String> items) {
    List<String> all = items.distinct().toList();
    return String.join(", ", all.subList(0, Math.min(MOST_LISTED, all.size())))
        + (all.size() > MOST_LISTED ? " and " + (all.size() - MOST_LISTED) + " more" : "");
  }
}
