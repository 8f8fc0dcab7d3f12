package weft.shell.command;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.checker.Property;
import weft.checker.Request;
import weft.kernel.exe.Executable;
import weft.kernel.syscall.ConsoleCalls;
import weft.kernel.syscall.ProcessCalls;
import weft.shell.Session;
import weft.shell.host.UserError;
import weft.userland.source.Spelling;
import weft.userland.source.TextFiles;
import weft.views.run.Program;
import weft.views.run.ProgramInput;
import weft.views.text.Text;

/** The options that {@code check} and {@code compare} share, and the way from them to a request. */
final class SearchFlags {
  private static final int DEFAULT_SECONDS = 60;

  static final Flag ONLY = new Flag("--only", "P,..", "check just these properties", keys());
  static final Flag REQUIRE =
      new Flag("--require", "P,..", "let bounded-waiting or data-race fail the check", keys());
  static final Flag OUTCOMES =
      new Flag("--outcomes", "x,y", "list the values that these variables can end with");
  private static final Flag MAX_STATES = new Flag("--max-states", "N", "give up after N states");
  private static final Flag TIMEOUT =
      new Flag(
          "--timeout",
          "S",
          "give up after S seconds; 0 is never (default " + DEFAULT_SECONDS + ")");
  private static final Flag NO_REDUCE =
      new Flag("--no-reduce", "", "make every instruction a step, and merge no states");
  static final Flag INPUT =
      new Flag("--input", "FILE", "what the program reads, in place of standard input");

  private SearchFlags() {}

  static List<Flag> with(Flag... own) {
    List<Flag> flags =
        new ArrayList<>(
            List.of(ONLY, REQUIRE, OUTCOMES, MAX_STATES, TIMEOUT, NO_REDUCE, INPUT, Flag.JSON));
    flags.addAll(List.of(own));
    return Programs.flagsWith(flags.toArray(new Flag[0]));
  }

  private static List<String> keys() {
    List<String> keys = new ArrayList<>();
    for (Property property : Property.values()) {
      keys.add(property.key());
    }
    return keys;
  }

  static Request read(Arguments arguments) {
    return new Request(
        arguments.has(ONLY) ? properties(arguments, ONLY) : EnumSet.allOf(Property.class),
        properties(arguments, REQUIRE),
        items(arguments, OUTCOMES),
        !arguments.has(NO_REDUCE),
        arguments.number(MAX_STATES, 1).orElse(0),
        timeout(arguments),
        Request.FROM_THE_START);
  }

  static Set<Property> properties(Arguments arguments, Flag flag) {
    Set<Property> properties = EnumSet.noneOf(Property.class);
    for (String key : items(arguments, flag)) {
      Optional<Property> property = Property.named(key);
      if (property.isEmpty()) {
        throw new UserError(
            "there is no property '"
                + key
                + "'; "
                + Spelling.hint(key, keys(), "there are " + Text.list(keys())));
      }
      properties.add(property.get());
    }
    return properties;
  }

  private static List<String> items(Arguments arguments, Flag flag) {
    Set<String> items = new LinkedHashSet<>();
    for (String value : arguments.values(flag)) {
      for (String item : value.split(",", -1)) {
        if (item.isBlank()) {
          throw arguments.misuse(
              flag.name() + " takes names with commas and no spaces between them");
        }
        items.add(item.strip());
      }
    }
    return List.copyOf(items);
  }

  private static Duration timeout(Arguments arguments) {
    Optional<String> text = arguments.value(TIMEOUT);
    if (text.isEmpty()) {
      return Duration.ofSeconds(DEFAULT_SECONDS);
    }
    try {
      double seconds = Double.parseDouble(text.get());
      if (seconds >= 0) {
        return Duration.ofNanos((long) Math.ceil(seconds * 1e9));
      }
    } catch (NumberFormatException notANumber) {
      // The message below covers this too.
    }
    throw new UserError(
        "--timeout cannot be '" + text.get() + "'; use a number of seconds, or 0 for no limit");
  }

  /** Returns the names of the files that a check reads, which no output may replace. */
  static List<String> filesRead(Arguments arguments, Program program) {
    List<String> files = new ArrayList<>(program.sources());
    files.addAll(arguments.values(INPUT));
    return files;
  }

  /** Gives each program its console input. Standard input is read once, and only if one asks. */
  static final class Inputs {
    private final Session session;
    private byte @Nullable [] bytes;

    Inputs(Session session, Arguments arguments) {
      this.session = session;
      Optional<String> file = arguments.value(INPUT);
      if (file.isPresent()) {
        bytes =
            TextFiles.bytes(file.get(), session.host().path(file.get()), ProgramInput.MAX_BYTES);
      } else if (session.isShell() && !session.host().isInteractive()) {
        bytes = new byte[0]; // The rest of standard input is the script.
      }
    }

    byte[] of(Program program) {
      Executable executable = program.executable();
      if (!executable.uses(ConsoleCalls.READ)) {
        return bytes != null && executable.uses(ProcessCalls.EXEC) ? bytes : new byte[0];
      }
      if (bytes == null) {
        bytes = readAll();
      }
      return bytes;
    }

    private byte[] readAll() {
      if (session.host().isInteractive()) {
        session
            .host()
            .err()
            .paragraph("the program reads input: type all of it now, and end with Ctrl-D");
        session.host().flush();
      }
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      ProgramInput source = session.programInput();
      for (byte[] line = source.nextLine(); line.length > 0; line = source.nextLine()) {
        all.writeBytes(line);
        if (all.size() > ProgramInput.MAX_BYTES) {
          throw ProgramInput.tooMuch();
        }
      }
      return all.toByteArray();
    }
  }
}
