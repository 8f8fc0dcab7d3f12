package weft.shell.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import weft.cpu.isa.Opcode;
import weft.kernel.Blueprint;
import weft.kernel.config.Setting;
import weft.kernel.syscall.SystemCall;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.UserError;
import weft.userland.asm.Directive;
import weft.userland.asm.Shorthand;
import weft.userland.source.Spelling;
import weft.views.text.Grid;
import weft.views.text.Printer;
import weft.views.text.Text;

/** Explains a command, or a word of the assembly language, from the tables that define them. */
final class HelpCommand extends Command {
  private static final List<String> GROUPS = List.of("instructions", "directives", "calls");

  /** One row of the language reference. */
  private record Entry(String group, String word, String syntax, String help) {}

  HelpCommand() {
    super("help", "[WORD]", "explain a command, instruction, directive or system call");
  }

  @Override
  public List<Flag> flags() {
    return List.of(ExtensionFlag.FLAG);
  }

  @Override
  public List<String> completions(Session session, List<String> operandsSoFar) {
    return words(session.extensionFiles().keptBlueprint());
  }

  private static List<String> words(Blueprint blueprint) {
    List<String> words = new ArrayList<>(Commands.names());
    words.addAll(GROUPS);
    for (Entry entry : entries(blueprint)) {
      words.add(entry.word());
    }
    return words;
  }

  private static List<Entry> entries(Blueprint blueprint) {
    List<Entry> entries = new ArrayList<>();
    for (Opcode opcode : Opcode.values()) {
      entries.add(new Entry("instructions", opcode.mnemonic(), opcode.syntax(), opcode.help()));
    }
    for (Shorthand form : Shorthand.values()) {
      entries.add(new Entry("instructions", form.mnemonic(), form.syntax(), form.help()));
    }
    for (Directive directive : Directive.values()) {
      entries.add(
          new Entry("directives", directive.keyword(), directive.syntax(), directive.help()));
    }
    for (SystemCall call : blueprint.calls().all()) {
      String takes = call.parameters().isEmpty() ? "" : " (" + Text.list(call.parameters()) + ")";
      String gives = call.results().isEmpty() ? "" : " -> " + Text.list(call.results());
      entries.add(
          new Entry(
              "calls",
              call.name().toLowerCase(Locale.ROOT),
              "sys " + call.name() + takes + gives,
              call.help()));
    }
    for (Setting setting : Setting.values()) {
      String help = setting.help() + ": " + setting.allowed(blueprint.schedulers().keys());
      entries.add(new Entry("settings", setting.key(), "--" + setting.key(), help));
    }
    return entries;
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    String word = String.join("", arguments.operands(0, 1)).toLowerCase(Locale.ROOT);
    if (word.isEmpty()) {
      Help.printOverview(session);
      return ExitCode.OK;
    }
    Blueprint blueprint = session.extensions().blueprint();
    List<Entry> found = new ArrayList<>(entries(blueprint));
    found.removeIf(
        entry ->
            !List.of(entry.group(), entry.word()).contains(word)
                && !entry.word().equals("." + word));
    Optional<Command> command = Commands.named(word);
    if (command.isEmpty() && found.isEmpty()) {
      throw new UserError(
          "there is no help on '"
              + word
              + "'; "
              + Spelling.hint(word, words(blueprint), "try 'help' alone"));
    }
    Printer out = session.host().out();
    if (command.isPresent()) {
      Help.print(session, command.get());
      if (!found.isEmpty()) {
        out.paragraph("\nThe same word elsewhere:");
      }
    }
    Grid grid = new Grid().indent(command.isPresent() ? 2 : 0);
    for (Entry entry : found) {
      grid.row(entry.syntax(), entry.help());
    }
    grid.print(out);
    return ExitCode.OK;
  }
}
