package weft.userland.c.emit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import weft.kernel.Blueprint;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.DeclaredObject;
import weft.kernel.exe.DeclaredThread;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Label;
import weft.kernel.exe.Local;
import weft.kernel.exe.Mark;
import weft.kernel.exe.SourceFile;
import weft.userland.asm.Assembler;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Func;
import weft.userland.source.BuildException;
import weft.userland.source.Diagnostic;
import weft.userland.source.Source;

/** Assembles a translation, and gives the executable C's names and lines in place of assembly's. */
public final class Linker {
  private Linker() {}

  public static Executable link(Translation translation, Blueprint blueprint) {
    Source source = translation.program().source();
    Executable assembled = assemble(source, translation, blueprint);
    List<DeclaredObject> objects = new ArrayList<>();
    for (DeclaredObject object : assembled.objects()) {
      objects.add(
          new DeclaredObject(
              object.kind(), translation.objects().get(objects.size()), object.value()));
    }
    return new Executable(
        source.baseName(),
        assembled.code(),
        assembled.constants(),
        assembled.data(),
        objects,
        List.of(new DeclaredThread("main", assembled.threads().get(0).entry(), 0, false)),
        assembled.options(),
        assembled.privileged(),
        translation.program().posix(),
        debugInfo(source, translation, assembled),
        assembled.addedCalls(),
        assembled.zones());
  }

  /** The assembler has limits of its own, which are reported at the C line that passed them. */
  private static Executable assemble(Source source, Translation translation, Blueprint blueprint) {
    try {
      return Assembler.assemble(
          Source.of(source.baseName() + ".asm", translation.text()), Map.of(), blueprint);
    } catch (BuildException refused) {
      Diagnostic first = refused.diagnostics().get(0);
      Place place = translation.origins().get(Math.max(0, first.line() - 1)).place();
      throw place.error("the code for this line cannot be assembled: " + first.message());
    }
  }

  private static DebugInfo debugInfo(Source source, Translation translation, Executable assembled) {
    DebugInfo assembly = assembled.debug();
    List<SourceFile> files =
        new ArrayList<>(List.of(new SourceFile(source.name(), source.lines(), false)));
    Map<String, Integer> numbers = new HashMap<>(Map.of(source.identity(), 0));
    // A file that #line renumbers is listed with its new numbers.
    Map<String, Source> whole = new HashMap<>();
    for (Source file : translation.program().included()) {
      whole.putIfAbsent(file.identity(), file);
    }
    int[] fileOf = new int[assembly.lineOf().length];
    int[] lineOf = new int[fileOf.length];
    int[] depthOf = new int[fileOf.length];
    int[] marksOf = new int[fileOf.length];
    int[] serialOf = new int[fileOf.length];
    for (int index = 0; index < fileOf.length; index++) {
      Translation.Origin origin = translation.origins().get(assembly.lineOf()[index] - 1);
      Place place = origin.place();
      Source file = whole.getOrDefault(place.source().identity(), place.source());
      if (numbers.putIfAbsent(file.identity(), files.size()) == null) {
        files.add(new SourceFile(file.name(), file.lines(), place.library()));
      }
      fileOf[index] = numbers.getOrDefault(file.identity(), 0);
      lineOf[index] = place.line();
      depthOf[index] = origin.depth();
      serialOf[index] = origin.serial();
      // A line such as "sys fail, a, b" first moves its operands into place.
      boolean endsLine =
          index + 1 == fileOf.length || assembly.lineOf()[index + 1] != assembly.lineOf()[index];
      marksOf[index] = endsLine ? origin.marks() : Marks.NONE;
    }
    for (Label label : assembly.labels()) {
      Func function = translation.functions().get(label.name());
      if (function != null && function.isPlaceholder()) {
        marksOf[assembled.indexOf(label.address())] |= Mark.PLACEHOLDER.bit();
      }
    }
    // A header with no code is listed too, so that no output is ever written over it.
    for (Source header : translation.program().included()) {
      if (numbers.putIfAbsent(header.identity(), files.size()) == null) {
        files.add(new SourceFile(header.name(), header.lines(), false));
      }
    }
    return new DebugInfo(
        files,
        fileOf,
        lineOf,
        labels(translation, assembly),
        translation.variables(),
        translation.blocks(),
        translation.program().sizes(),
        depthOf,
        locals(translation, serialOf),
        Arrays.equals(marksOf, new int[marksOf.length]) ? new int[0] : marksOf,
        translation.definitions());
  }

  /**
   * A thread's stub has its function's name. It comes last, so that the name finds the function.
   */
  private static List<Label> labels(Translation translation, DebugInfo assembly) {
    List<Label> labels = new ArrayList<>();
    List<Label> stubs = new ArrayList<>();
    for (Label label : assembly.labels()) {
      Func function = translation.functions().get(label.name());
      if (function != null) {
        (function.isThreadStart() ? stubs : labels)
            .add(new Label(function.name(), label.address()));
      }
    }
    labels.addAll(stubs);
    return labels;
  }

  /** Gives the scopes in instructions, and leaves out those that have none. */
  private static List<Local> locals(Translation translation, int[] serialOf) {
    List<Local> locals = new ArrayList<>();
    for (Local local : translation.locals()) {
      int first = countBelow(serialOf, local.first());
      int end = countBelow(serialOf, local.end());
      if (first < end) {
        locals.add(local.during(first, end));
      }
    }
    return locals;
  }

  private static int countBelow(int[] sorted, int limit) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
