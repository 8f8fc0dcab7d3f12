package weft.views.schedule;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weft.checker.Property;
import weft.cpu.chance.Choice;
import weft.kernel.config.Settings;
import weft.kernel.exe.BadExecutableException;
import weft.kernel.exe.Disk;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;
import weft.kernel.replay.Move;
import weft.kernel.replay.Schedule;
import weft.runtime.unix.Storage;
import weft.views.BadRequest;
import weft.views.run.Extensions;
import weft.views.text.Text;

/** Reads a {@link ScheduleFile}. Whatever is wrong with it becomes one plain message. */
public final class ScheduleReader {
  /** The largest schedule file that is read. */
  public static final int MAX_BYTES = 32 << 20;

  /** The most single moves in one schedule. */
  public static final long MAX_MOVES = 100_000_000;

  /** The most keys and list items. Each costs far more memory than its bytes. */
  private static final int MAX_ENTRIES = 1_000_000;

  private static final List<String> NEEDED =
      List.of("kind", "format", "program", "fingerprint", "moves");

  private final JsonReader json;
  private final Set<String> seen = new HashSet<>();
  private final Map<String, String> texts = new HashMap<>();
  private final List<String> defines = new ArrayList<>();
  private final List<String> linked = new ArrayList<>();
  private final List<String> rules = new ArrayList<>();
  private final List<String> arguments = new ArrayList<>();
  private final List<Integer> threads = new ArrayList<>();
  private final List<Extensions.Loaded> extensions = new ArrayList<>();
  private final List<Move> moves = new ArrayList<>();
  private final List<Schedule.Answer> answers = new ArrayList<>();
  private final Map<String, Optional<Executable>> started = new TreeMap<>();
  private @Nullable Executable executable;
  private int format;
  private int unpacked;
  private Settings settings = Settings.DEFAULTS;
  private final Map<String, String> files = new HashMap<>();
  private byte[] input = {};
  private Optional<Property> violates = Optional.empty();
  private int loopStart = Schedule.NO_LOOP;
  private long length;
  private int entries;

  private ScheduleReader(String text) {
    json = new JsonReader(new StringReader(text));
    json.setStrictness(Strictness.STRICT);
  }

  /**
   * Reads a schedule's text.
   *
   * @param name the file's name, for messages
   * @throws BadRequest if it is no schedule that this Weft can play
   */
  public static ScheduleFile read(String name, String text) {
    ScheduleReader reader = new ScheduleReader(text);
    String cause;
    try {
      return reader.readAll();
    } catch (Refusal refusal) {
      throw new BadRequest(name + ": " + refusal.getMessage());
    } catch (EOFException truncated) {
      cause = "it ends too soon";
    } catch (NumberFormatException notANumber) {
      cause = "a whole number was expected";
    } catch (IllegalArgumentException badValue) {
      cause = Text.clip(Text.oneLine(String.valueOf(badValue.getMessage())), 120);
    } catch (IOException | IllegalStateException malformed) {
      cause = "this is not the JSON that was expected here";
    }
    throw new BadRequest(
        reader.seen.contains("kind")
            ? name + reader.line() + ": this schedule is damaged: " + cause + "; save it again"
            : name + ": " + notASchedule().getMessage());
  }

  /** Refuses a text that is about to be saved, if it could not be read again. */
  static void requireReadable(String text) {
    try {
      requireWithin(text.getBytes(StandardCharsets.UTF_8).length, MAX_BYTES, "bytes");
      new ScheduleReader(text).readAll();
    } catch (Refusal | IOException | IllegalArgumentException refused) {
      throw new BadRequest(
          "no schedule was saved, since it could not be read again: " + refused.getMessage());
    }
  }

  private static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String message) {
      super(message);
    }
  }

  private static Refusal notASchedule() {
    return new Refusal("this is not a Weft schedule; 'check --save-schedule FILE' writes one");
  }

  /** The reader tells its place only in words: "JsonReader at line 3 column 7 path $.moves". */
  private String line() {
    String[] words = json.toString().split(" ", 5);
    return words.length == 5 && words[2].equals("line") ? ":" + words[3] : "";
  }

  private ScheduleFile readAll() throws IOException {
    json.beginObject();
    while (json.hasNext()) {
      String key = json.nextName();
      countEntry();
      readMember(key);
      require(seen.add(key), key + " stands twice");
    }
    json.endObject();
    require(json.peek() == JsonToken.END_DOCUMENT, "there is more after its end");
    for (String key : NEEDED) {
      require(seen.contains(key), "it has no " + key);
    }
    require(loopStart < moves.size(), "its loop is empty");
    for (int index = 0; index < rules.size(); index += 2) {
      require(
          ScheduleFile.RULE_FLAGS.contains(rules.get(index)) && index + 1 < rules.size(),
          "its rules are not flags with their values");
    }
    return new ScheduleFile(
        texts.getOrDefault("program", ""),
        texts.getOrDefault("fingerprint", ""),
        format == 1 ? Optional.empty() : Optional.of(code()),
        settings,
        defines,
        rules,
        arguments,
        input,
        new Disk(files, Map.of()),
        new Schedule(moves, answers, loopStart),
        violates,
        threads,
        extensions);
  }

  private ScheduleCode code() {
    if (executable == null) {
      throw new IllegalArgumentException("it has no executable");
    }
    require(seen.contains("source"), "it has no source");
    require(
        ExecutableFormat.fingerprint(executable).equals(texts.get("fingerprint")),
        "the fingerprint is not that of the program in it");
    return new ScheduleCode(
        texts.getOrDefault("source", ""),
        linked,
        texts.getOrDefault("encoding", ""),
        executable,
        started);
  }

  private void readMember(String key) throws IOException {
    switch (key) {
      case "kind" -> {
        if (!json.nextString().equals(ScheduleFile.KIND)) {
          throw notASchedule();
        }
      }
      case "format" -> {
        format = json.nextInt();
        require(format >= 1, "there is no format " + format);
        if (format > ScheduleFile.FORMAT) {
          throw new Refusal(
              "this schedule has format "
                  + format
                  + ", and this Weft reads up to "
                  + ScheduleFile.FORMAT
                  + "; use a newer Weft");
        }
      }
      case "program", "fingerprint", "source", "encoding" -> texts.put(key, json.nextString());
      case "executable" -> executable = unpack(json.nextString());
      case "started" -> readStarted();
      case "settings" -> settings = Settings.of(json.nextString());
      case "input" -> input = Base64.getDecoder().decode(json.nextString());
      case "violates" -> {
        violates = Property.named(json.nextString());
        require(violates.isPresent(), "it names no property");
      }
      case "defines" -> readEach(this::addDefine);
      case "linked" -> readEach(linked::add);
      case "extensions" -> readEach(this::addExtension);
      case "rules" -> readEach(rules::add);
      case "files" -> readFiles();
      case "arguments" -> readEach(arguments::add);
      case "threads" -> readEach(serial -> threads.add(Integer.parseInt(serial)));
      case "moves" -> readEach(this::addMove);
      case "answers" -> readEach(this::addAnswer);
      default -> json.skipValue();
    }
  }

  private void readStarted() throws IOException {
    json.beginObject();
    while (json.hasNext()) {
      countEntry();
      String name = json.nextName();
      String packed = json.nextString();
      started.put(name, packed.isEmpty() ? Optional.empty() : Optional.of(unpack(packed)));
    }
    json.endObject();
  }

  private void readFiles() throws IOException {
    long bytes = 0;
    json.beginObject();
    while (json.hasNext()) {
      String path = json.nextName();
      byte[] contents = Base64.getDecoder().decode(json.nextString());
      files.put(path, new String(contents, StandardCharsets.ISO_8859_1));
      bytes += contents.length;
      requireWithin(files.size(), Storage.MOST_NAMES, "files");
      requireWithin(bytes, Storage.MOST_BYTES, "bytes of files");
    }
    json.endObject();
  }

  /** A few bytes can unpack to a great many, so all the executables share the limit of one. */
  private Executable unpack(String text) {
    byte[] bytes = ScheduleCode.unpack(text, ExecutableFormat.MAX_BYTES - unpacked + 1);
    unpacked += bytes.length;
    requireWithin(unpacked, ExecutableFormat.MAX_BYTES, "bytes of executables");
    try {
      return ExecutableFormat.read(bytes);
    } catch (BadExecutableException bad) {
      throw new Refusal(String.valueOf(bad.getMessage()));
    }
  }

  private void readEach(Consumer<String> action) throws IOException {
    json.beginArray();
    while (json.hasNext()) {
      countEntry();
      action.accept(json.nextString());
    }
    json.endArray();
  }

  private void countEntry() {
    requireWithin(++entries, MAX_ENTRIES, "entries");
  }

  private static void requireWithin(long amount, long limit, String what) {
    if (amount > limit) {
      throw new Refusal("this schedule is past the limit of " + Text.number(limit) + " " + what);
    }
  }

  private void addDefine(String text) {
    require(!text.isEmpty() && !text.startsWith("="), "one of its defines has no name");
    defines.add(text);
  }

  // extension = digest path
  private void addExtension(String text) {
    String[] words = text.split(" ", 2);
    require(words.length == 2, "'" + text + "' is no extension");
    extensions.add(new Extensions.Loaded(words[1], words[0], List.of()));
  }

  // move = "loop" | kind thread times
  private void addMove(String text) {
    if (text.equals("loop")) {
      require(loopStart == Schedule.NO_LOOP, "it has two loops");
      loopStart = moves.size();
      return;
    }
    String[] words = text.split(" ", -1);
    require(words.length == 3, "'" + text + "' is no move");
    Move move =
        new Move(
            constant(Move.Kind.values(), words[0]),
            Integer.parseInt(words[1]),
            Integer.parseInt(words[2]));
    length += move.times();
    require(move.times() >= 1, "'" + text + "' is no move");
    requireWithin(length, MAX_MOVES, "steps");
    moves.add(move);
  }

  // answer = choice value
  private void addAnswer(String text) {
    String[] words = text.split(" ", -1);
    require(words.length == 2, "'" + text + "' is no answer");
    answers.add(
        new Schedule.Answer(constant(Choice.values(), words[0]), Integer.parseInt(words[1])));
  }

  private static <E extends Enum<E>> E constant(E[] constants, String word) {
    for (E constant : constants) {
      if (constant.name().equalsIgnoreCase(word)) {
        return constant;
      }
    }
    throw new IllegalArgumentException("'" + word + "' means nothing here");
  }

  private static void require(boolean holds, String cause) {
    if (!holds) {
      throw new IllegalArgumentException(cause);
    }
  }
}
