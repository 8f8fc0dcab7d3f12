package weft.userland.asm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Zone;
import weft.kernel.Limits;
import weft.kernel.config.Setting;
import weft.kernel.config.Settings;
import weft.kernel.exe.DeclaredThread;
import weft.userland.source.BuildException;
import weft.userland.source.Source;
import weft.userland.source.Spelling;

/** How the program starts: its threads, its options, its privilege and its protected data. */
final class Startup {
  private static final String MAIN = "main";

  private final Symbols symbols;
  private final Expressions expressions;
  private final Mistakes mistakes;
  private final List<String> schedulers;
  private final List<DeclaredThread> threads = new ArrayList<>();
  private final Map<String, Integer> starts = new HashMap<>();
  private final NavigableMap<Integer, Zone> zones = new TreeMap<>();
  private Settings options = Settings.DEFAULTS;
  private boolean privileged;
  private boolean sawThread;

  Startup(Symbols symbols, Expressions expressions, Mistakes mistakes, List<String> schedulers) {
    this.schedulers = schedulers;
    this.symbols = symbols;
    this.expressions = expressions;
    this.mistakes = mistakes;
  }

  List<DeclaredThread> threads() {
    return threads;
  }

  Settings options() {
    return options;
  }

  boolean privileged() {
    return privileged;
  }

  List<Zone> zones() {
    return List.copyOf(zones.values());
  }

  void read(List<Token> directives, int dataWords) {
    for (Token head : directives) {
      Directive directive = Directive.named(head.text()).orElseThrow();
      Cursor cursor = Cursor.after(head, directive.syntax());
      try {
        switch (directive) {
          case PRIVILEGED -> privileged = true;
          case GUARD, READONLY -> zone(cursor, directive == Directive.READONLY, dataWords);
          case OPTION -> option(cursor);
          default -> start(cursor, directive == Directive.DAEMON);
        }
        cursor.expectEnd();
      } catch (Mistake mistake) {
        mistakes.add(mistake);
      }
    }
  }

  /** Starts {@code main} if the program named no thread. Call it only if all else is right. */
  void requireThread(Source source) {
    Symbol main = symbols.find(MAIN);
    if (!sawThread && main != null && main.isLabel() && threads.size() < Limits.THREADS) {
      threads.add(0, new DeclaredThread(distinct(MAIN), main.value(), 0, false));
    }
    for (DeclaredThread thread : threads) {
      if (!thread.daemon()) {
        return;
      }
    }
    throw BuildException.about(
        source.name(),
        "the program starts no thread" + (threads.isEmpty() ? "" : " but daemons"),
        sawThread
            ? "give some .thread a count above 0"
            : "put 'main:' before its first instruction, or add '.thread LABEL'");
  }

  // thread = label ["," constant]
  private void start(Cursor cursor, boolean daemon) {
    sawThread |= !daemon;
    Token name = cursor.name();
    Symbol label = symbols.get(name);
    if (!label.isLabel()) {
      throw name.mistake("a thread starts at a label, but " + label.describe());
    }
    boolean numbered = cursor.accept(",");
    Token where = numbered ? cursor.peek() : name;
    Value given = numbered ? expressions.constant(cursor) : Value.of(1);
    Expressions.rejectAddress(where, given);
    int count = given.number();
    if (count < 0) {
      throw where.mistake("the number of threads cannot be " + count);
    }
    if (count > Limits.THREADS - threads.size()) {
      throw where.mistake(
          "with these the program has more than the limit of " + Limits.THREADS + " threads");
    }
    String stem = distinct(label.name());
    for (int index = 0; index < count; index++) {
      threads.add(
          new DeclaredThread(
              numbered ? stem + "[" + index + "]" : stem, label.value(), index, daemon));
    }
  }

  /** The second line that starts threads at {@code f} calls them {@code f#2}. */
  private String distinct(String label) {
    int count = starts.getOrDefault(label, 0) + 1;
    starts.put(label, count);
    return count == 1 ? label : label + "#" + count;
  }

  // zone = constant "," constant
  private void zone(Cursor cursor, boolean readable, int dataWords) {
    Token first = cursor.peek();
    int start = expressions.constant(cursor).number();
    cursor.expect(",");
    int length = expressions.constant(cursor).number();
    if (start < Layout.DATA || length < 1 || length > Layout.DATA + dataWords - start) {
      throw first.mistake("these are not all words that a .word has declared");
    }
    Map.Entry<Integer, Zone> before = zones.lowerEntry(start + length);
    if (before != null && before.getValue().end() > start) {
      throw first.mistake("some of these words are protected already");
    }
    zones.put(start, new Zone(start, length, readable));
  }

  // option = name [name | constant]
  private void option(Cursor cursor) {
    Token name = cursor.name();
    Setting setting = Setting.named(name.text()).orElse(null);
    if (setting == null) {
      List<String> keys = new ArrayList<>();
      for (Setting known : Setting.values()) {
        keys.add(known.key());
      }
      throw name.mistake(
          "there is no option " + name.quoted(),
          Spelling.hint(name.text(), keys, "the options are " + String.join(", ", keys)));
    }
    Token first = cursor.peek();
    String value;
    if (setting.choices().isEmpty()) {
      value = Integer.toString(expressions.constant(cursor).number());
    } else if (setting.isSwitch() && cursor.at(Token.Kind.END)) {
      value = "on";
    } else {
      value = cursor.expect(Token.Kind.NAME, "one of " + setting.allowed(schedulers)).text();
    }
    try {
      options = options.with(setting, value, schedulers);
    } catch (IllegalArgumentException refused) {
      throw first.mistake(
          String.valueOf(refused.getMessage()), Spelling.hint(value, setting.choices(schedulers)));
    }
  }
}
