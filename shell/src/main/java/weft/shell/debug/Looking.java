package weft.shell.debug;

import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.checker.explain.Accessed;
import weft.cpu.isa.Encoding;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Local;
import weft.kernel.exe.Shape;
import weft.kernel.exe.SourceFile;
import weft.kernel.exe.SourceLine;
import weft.kernel.process.Backtrace;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.shell.host.UserError;
import weft.userland.asm.Disassembler;
import weft.views.report.Lines;
import weft.views.report.Situation;
import weft.views.text.Grid;
import weft.views.text.Style;
import weft.views.text.Text;
import weft.views.value.Call;
import weft.views.value.Expression;
import weft.views.value.Memory;
import weft.views.value.Value;

/** The commands that show values, memory, source and calls. */
final class Looking {
  private static final int LISTED = 10;
  private static final int MOST_WORDS = 1024;
  private static final int MOST_CALLS = 40;
  private static final Pattern FORMAT = Pattern.compile("(?:/([0-9]{0,9})([dxi]?)(?=\\s|$))?(.*)");

  private final Target target;

  /** Where a further {@code list} goes on, for as long as step and thread stay the same. */
  private String listedAt = "";

  private int listedFile;
  private long nextListed;

  Looking(Target target) {
    this.target = target;
  }

  void print(Operands operands) {
    boolean inHex = operands.text().startsWith("/x");
    String text =
        new Operands(operands.text().substring(inHex ? 2 : 0).strip()).required("an expression");
    Memory memory = target.scope().memory();
    Value value = Expression.evaluate(target.scope(), text);
    String shown = inHex ? Memory.hex((int) memory.number(value)) : memory.show(value);
    target.out().paragraph(Text.oneLine(text + " = " + shown));
    if (value instanceof Value.Place place) {
      for (UserThread thread : target.threads()) {
        noteBufferedStores(thread, place, memory.process());
      }
    }
  }

  private void noteBufferedStores(UserThread thread, Value.Place place, UserProcess process) {
    if (thread.pid() == process.pid()) {
      for (String store :
          Accessed.buffered(
              thread,
              address ->
                  address >= place.address() && address - place.address() < place.shape().size())) {
        target.out().paragraph(Text.oneLine("  " + store + " is still in the buffer of " + thread));
      }
    }
  }

  void examine(Operands operands) {
    Matcher format = FORMAT.matcher(operands.text());
    if (!format.matches() || format.group(3).startsWith("/")) {
      throw new UserError("after the slash come a count and d, x or i, as in x/8x");
    }
    String digits = Objects.requireNonNullElse(format.group(1), "");
    String letter = Objects.requireNonNullElse(format.group(2), "");
    int count = digits.isEmpty() ? 1 : Integer.parseInt(digits);
    if (count < 1 || count > MOST_WORDS) {
      throw new UserError("x shows 1 to " + MOST_WORDS + " words");
    }
    Memory memory = target.scope().memory();
    Value value =
        Expression.evaluate(target.scope(), new Operands(format.group(3)).required("an address"));
    int start =
        value instanceof Value.Place place && place.shape().kindAt(0) != Shape.Scalar.Kind.POINTER
            ? place.address()
            : (int) memory.number(value);
    memory.word(start);
    Grid grid = new Grid().indent(2);
    int address = start;
    for (int left = count; left > 0 && memory.process().space().find(address) != null; left--) {
      addWord(grid, memory, address, letter);
      address += letter.equals("i") ? Encoding.WORDS : memory.sizeOfValueAt(address);
    }
    grid.print(target.out());
  }

  private static void addWord(Grid grid, Memory memory, int address, String letter) {
    Executable program = memory.process().image().executable();
    if (!letter.equals("i")) {
      int word = memory.word(address);
      String name = memory.process().nameOf(address);
      grid.row(
          Memory.hex(address),
          name.startsWith("[") ? "" : name,
          letter.equals("x") ? Memory.hex(word) : word);
    } else if (program.indexOf(address) >= 0) {
      String instruction = new Disassembler(program).instructionAt(address);
      grid.row(Memory.hex(address), instruction, program.lineAt(address));
    } else {
      throw new UserError("no instruction starts at " + Memory.hex(address));
    }
  }

  void list(Operands operands) {
    Executable program = target.scope().memory().process().image().executable();
    DebugInfo debug = program.debug();
    UserThread current = target.current();
    String place = operands.word();
    String now = target.timeline().position() + " " + current;
    int colon = place.lastIndexOf(':');
    if (Operands.isNumber(place.substring(colon + 1))) {
      listedFile = Stopping.file(debug, place.substring(0, Math.max(0, colon)));
      nextListed = Operands.number(place.substring(colon + 1), 1) - LISTED / 2;
    } else if (!place.isEmpty() || !now.equals(listedAt)) {
      SourceLine line =
          !place.isEmpty()
              ? program.lineAt(Stopping.address(program, place))
              : current == null ? SourceLine.UNKNOWN : current.line();
      boolean known = line.number() > 0 && (!line.library() || !place.isEmpty());
      listedFile = Stopping.file(debug, known ? line.file() : "");
      nextListed = known ? line.number() - LISTED / 2 : 1;
    }
    listedAt = now;
    printLines(debug.files().get(listedFile));
  }

  private void printLines(SourceFile file) {
    long first = Math.max(1, nextListed);
    if (first > file.lines().size()) {
      throw new UserError(file.name() + " ends at line " + file.lines().size());
    }
    nextListed = Math.min(first + LISTED, file.lines().size() + 1);
    Grid grid = new Grid().alignRight(0);
    for (int number = (int) first; number < nextListed; number++) {
      List<UserThread> here = Situation.threadsAt(target.threads(), file.name(), number);
      String text = file.lines().get(number - 1).replace("\t", "    ").stripTrailing();
      String marked = here.isEmpty() ? text : text + "   <- " + Target.names(here);
      grid.row(number, new Grid.Cell(here.isEmpty() ? Style.PLAIN : Style.STRONG, marked));
    }
    grid.print(target.out());
  }

  void backtrace(Operands operands) {
    UserThread thread = target.thread(operands.word());
    Executable program = thread.image().executable();
    List<Call> calls = Call.allOf(thread, MOST_CALLS + 1);
    int[] addresses =
        calls.isEmpty()
            ? Backtrace.of(thread, MOST_CALLS + 1).toArray()
            : calls.stream().mapToInt(Call::position).toArray();
    Grid grid = new Grid();
    int shown = 0;
    for (int index = 0; index < Math.min(addresses.length, MOST_CALLS); index++) {
      SourceLine line = program.lineAt(addresses[index]);
      String function = Call.functionAt(program, addresses[index]);
      // A C thread starts in a stub that has the name of the function which it calls.
      boolean isStub =
          shown > 0
              && index == calls.size() - 1
              && function.equals(Call.functionAt(program, addresses[index - 1]));
      if (!isStub && (!line.library() || addresses.length == 1)) {
        String parameters = calls.isEmpty() ? "" : parameters(calls.get(index));
        grid.row("#" + shown++, function + parameters, line, Lines.code(line));
      }
    }
    grid.print(target.out());
    if (addresses.length > MOST_CALLS) {
      target.out().paragraph("and more calls further out");
    }
  }

  private String parameters(Call call) {
    Memory memory = new Memory(target.kernel(), call.thread().process());
    StringJoiner list = new StringJoiner(", ", "(", ")").setEmptyValue("");
    for (Local parameter : call.parameters()) {
      boolean isShort = parameter.shape() instanceof Shape.Scalar;
      list.add(
          parameter.name()
              + " = "
              + (isShort ? memory.showIfThere(call.placeOf(parameter)) : "..."));
    }
    return list.toString();
  }
}
