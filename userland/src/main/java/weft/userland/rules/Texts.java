package weft.userland.rules;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.kernel.syscall.ConsoleCalls;
import weft.kernel.syscall.MarkerCalls;
import weft.kernel.syscall.SystemCall;
import weft.userland.rules.Outputs.Output;

/**
 * Which output calls can print which words. A format that stands in the call is known now. Any
 * other text is <em>loose</em>: it may come out of every call whose format is a variable or has a
 * {@code %s}, and only the run can tell.
 */
final class Texts {
  private static final Pattern STRING = Pattern.compile("%[-+ #0-9.*]*s");

  private final Flow flow;

  /** The output calls whose formats are known. */
  private final List<Output> formats = new ArrayList<>();

  /** The output calls that may print a loose text. */
  private final BitSet open = new BitSet();

  private final List<String> loose = new ArrayList<>();

  Texts(Flow flow) {
    this.flow = flow;
    BitSet bound = new BitSet();
    for (int index = 0; index < flow.size(); index++) {
      SystemCall call = flow.systemCall(index);
      boolean prints = Outputs.isOutput(call);
      int mention = prints || (call != null && call.is(MarkerCalls.FAIL)) ? formatOf(index) : -1;
      if (mention >= 0) {
        bound.set(mention);
      }
      if (prints) {
        addOutput(index, mention);
      }
    }
    findLoose(bound);
  }

  /** Returns the move of a constant text into a0 just before a system call, or -1. */
  private int formatOf(int call) {
    for (int at = call; !flow.isEntry(at) && flow.previous(at).equals(List.of(at - 1)); at--) {
      Instruction move = flow.at(at - 1);
      if (move.form() != Form.MOVE) {
        break;
      }
      if (move.rd() == Registers.A0) {
        return move.rx() == Registers.ZERO && isConstant(move.immediate()) ? at - 1 : -1;
      }
    }
    return -1;
  }

  private boolean isConstant(int address) {
    return address >= Layout.CONSTANTS
        && address - Layout.CONSTANTS < flow.program().constants().length;
  }

  private void addOutput(int call, int mention) {
    String format = mention < 0 ? "%s" : Outputs.textAt(flow, flow.at(mention).immediate());
    open.set(call, STRING.matcher(format).find());
    if (mention >= 0) {
      BitSet path = new BitSet();
      path.set(mention, call + 1);
      formats.add(new Output(format, mention, path));
    }
  }

  /** Takes every text but those that only the bound instructions mention. */
  private void findLoose(BitSet bound) {
    Map<Integer, String> constants = textsIn(flow.program().constants(), Layout.CONSTANTS);
    Map<Integer, String> rest = new LinkedHashMap<>(constants);
    bound.stream().forEach(index -> rest.remove(flow.at(index).immediate()));
    IntStream mentioned =
        IntStream.range(0, flow.size())
            .filter(index -> !bound.get(index))
            .flatMap(index -> IntStream.of(flow.at(index).immediate(), flow.at(index).address()));
    IntStream.concat(mentioned, IntStream.of(flow.program().data()))
        .filter(this::isConstant)
        .forEach(address -> rest.put(address, Outputs.textAt(flow, address)));
    loose.addAll(rest.values());
    loose.addAll(textsIn(flow.program().data(), Layout.DATA).values());
    // A local array gets its characters one store at a time.
    int[] stored =
        IntStream.range(0, flow.size())
            .mapToObj(flow::at)
            .filter(each -> each.form() == Form.STORE && each.rx() == Registers.ZERO)
            .mapToInt(Instruction::immediate)
            .toArray();
    loose.addAll(textsIn(stored, 0).values());
  }

  /** Returns the runs of words that could be characters, by their addresses. */
  private static Map<Integer, String> textsIn(int[] words, int base) {
    Map<Integer, String> texts = new LinkedHashMap<>();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int at = 0; at <= words.length; at++) {
      int word = at < words.length ? words[at] : 0;
      if (word != 0 && word >= Byte.MIN_VALUE && word <= 0xFF) {
        bytes.write(word);
      } else if (bytes.size() > 0) {
        texts.put(base + at - bytes.size(), bytes.toString(StandardCharsets.UTF_8));
        bytes.reset();
      }
    }
    return texts;
  }

  /** Returns whether an instruction gives an output call its format. */
  boolean isFormat(int index) {
    return formats.stream().anyMatch(format -> format.start() == index);
  }

  /** Returns the calls that print some words, which are none if no text can supply them. */
  Point printing(String words) {
    Point point = new Point(new BitSet(), new BitSet(), new BitSet(), words);
    List<String> pieces = loose.stream().filter(text -> overlap(text, words)).toList();
    if (words.contains("%")
        && flow.program().uses(ConsoleCalls.FORMAT)
        && pieces.stream().anyMatch(text -> text.contains(words))) {
      throw new Refusal(
          "sprintf may fill in the % before these words are printed", "give words without a %");
    }
    for (Output format : formats) {
      if (format.text().contains(words)) {
        point.starts().set(format.start());
        point.body().or(format.path());
      }
    }
    if (point.starts().isEmpty() ? canMake(words, pieces) : !pieces.isEmpty()) {
      point.maybe().or(open);
      point.maybe().andNot(point.body());
    }
    return point;
  }

  private static boolean overlap(String text, String words) {
    return (!text.isBlank() && words.contains(text.strip()))
        || Stream.of(words.split(" ", -1)).anyMatch(word -> !word.isEmpty() && text.contains(word));
  }

  /** Returns whether one of the pieces has the words, by itself or in place of a format's %s. */
  private boolean canMake(String words, List<String> pieces) {
    List<String[]> frames =
        Stream.concat(
                Stream.of("%s"), Stream.concat(formats.stream().map(Output::text), loose.stream()))
            .distinct()
            .map(text -> STRING.split(text, -1))
            .filter(parts -> parts.length > 1)
            .toList();
    return pieces.stream()
        .anyMatch(
            piece -> frames.stream().anyMatch(parts -> String.join(piece, parts).contains(words)));
  }

  /** Returns the loose texts that may be printed and look like a message. */
  Stream<String> messages() {
    return loose.stream().filter(text -> !open.isEmpty() && text.matches("(?s).*\\p{L}{3}.*"));
  }
}
