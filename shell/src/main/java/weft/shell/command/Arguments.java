package weft.shell.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import weft.shell.host.UserError;
import weft.userland.source.Spelling;
import weft.views.text.Words;

/** The words after a command's name, sorted by its flags. Of a repeated flag, the last counts. */
public final class Arguments {
  private final Command command;
  private final CommandLine line;
  private final List<String> rest;
  private final boolean background;

  Arguments(Command command, List<String> words, boolean background) {
    this.command = command;
    this.background = background;
    int dashes = words.contains("--") ? words.indexOf("--") : words.size();
    rest = List.copyOf(words.subList(Math.min(dashes + 1, words.size()), words.size()));
    if (!rest.isEmpty() && !command.operands().contains("--")) {
      throw misuse(command.name() + " takes no arguments after --");
    }
    if (background && !command.operands().contains("&")) {
      throw misuse(command.name() + " cannot go to the background; leave out the &");
    }
    line = parse(words.subList(0, dashes));
  }

  private CommandLine parse(List<String> words) {
    Options options = new Options();
    List<String> names = new ArrayList<>();
    for (Flag flag : command.flags()) {
      String key = flag.key();
      options.addOption(
          new Option(
              flag.isLong() ? null : key, flag.isLong() ? key : null, flag.takesValue(), ""));
      names.add(flag.name());
    }
    List<String> tokens = new ArrayList<>();
    for (String typed : words) {
      String word = Words.withPlainDashes(typed);
      // Compilers take -DN=8 for -D N=8.
      boolean joined = word.startsWith("-D") || word.startsWith("-I");
      tokens.addAll(
          joined && word.length() > 2
              ? List.of(word.substring(0, 2), word.substring(2))
              : List.of(word));
    }
    try {
      return DefaultParser.builder()
          .setAllowPartialMatching(false)
          .setStripLeadingAndTrailingQuotes(false)
          .get()
          .parse(options, tokens.toArray(new String[0]));
    } catch (UnrecognizedOptionException unknown) {
      String name = unknown.getOption().split("=", 2)[0];
      if (names.contains(name)) {
        throw misuse(name + " takes no value");
      }
      boolean forGcc =
          name.matches("-(pthread|l[a-z]+|W[a-z]+|O[0-3s]?|g|std|fcommon)") && names.contains("-D");
      String hint =
          forGcc ? "that is one of gcc's, which Weft does not need" : Spelling.hint(name, names);
      throw misuse(command.name() + " has no option " + name + (hint.isEmpty() ? "" : "; " + hint));
    } catch (MissingArgumentException missing) {
      Option option = missing.getOption();
      throw misuse((option.hasLongOpt() ? "--" : "-") + option.getKey() + " needs a value");
    } catch (ParseException other) {
      throw misuse(String.valueOf(other.getMessage()));
    }
  }

  /** Makes the error for a mistake in these words; it ends with how the command is used. */
  public UserError misuse(String message) {
    return new UserError(
        message
            + "\n  usage: "
            + Help.usage(command)
            + "    ('help "
            + command.name()
            + "' says more)");
  }

  public boolean has(Flag flag) {
    return line.hasOption(flag.key());
  }

  public List<String> values(Flag flag) {
    String[] values = line.getOptionValues(flag.key());
    return values == null ? List.of() : List.of(values);
  }

  public Optional<String> value(Flag flag) {
    List<String> values = values(flag);
    return values.isEmpty() ? Optional.empty() : Optional.of(values.get(values.size() - 1));
  }

  /** Returns a flag's value, which must be a whole number of at least {@code least}. */
  public OptionalLong number(Flag flag, long least) {
    Optional<String> text = value(flag);
    return text.isEmpty()
        ? OptionalLong.empty()
        : OptionalLong.of(number(flag.name(), text.get(), least));
  }

  static long number(String what, String text, long least) {
    try {
      long number = Long.parseLong(text);
      if (number >= least) {
        return number;
      }
    } catch (NumberFormatException notANumber) {
      // The message below covers this too.
    }
    String range = least == Long.MIN_VALUE ? "" : " from " + least + " up";
    throw new UserError(what + " cannot be '" + text + "'; use a whole number" + range);
  }

  /** Returns the words that are no flags, of which there must be {@code least} to {@code most}. */
  public List<String> operands(int least, int most) {
    List<String> operands = line.getArgList();
    if (operands.size() < least) {
      throw misuse(command.name() + " needs " + command.operands().split(" ", 2)[0]);
    }
    if (operands.size() > most) {
      throw misuse(
          command.name()
              + " did not expect '"
              + operands.get(most)
              + "'"
              + (command.operands().contains("--") ? "; a program's arguments go after --" : ""));
    }
    return operands;
  }

  /** Returns the one operand. */
  public String operand() {
    return operands(1, 1).get(0);
  }

  /** Returns the words after {@code --}. */
  public List<String> rest() {
    return rest;
  }

  /** Returns whether the line ended with {@code &}. */
  public boolean isBackground() {
    return background;
  }
}
