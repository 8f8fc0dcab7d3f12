package weft.shell.command;

import java.util.ArrayList;
import java.util.List;
import weft.kernel.config.Setting;
import weft.kernel.config.Settings;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.UserError;
import weft.userland.source.Spelling;
import weft.views.run.Computer;
import weft.views.text.Grid;

/** Shows and changes the settings that later commands run with. */
final class SetCommand extends ShellCommand {
  private static final String SEED = "seed";
  private static final String DEFAULT = "default";

  SetCommand() {
    super("set", "[NAME VALUE]", "show the settings, or change one");
  }

  @Override
  public String details() {
    return """
        A setting overrides a program's own option, and a flag overrides both.
        'set NAME default' lets programs choose again. Cores, scheduler, quantum and
        inherit belong to the machine, so they can change only while no job runs.
        """;
  }

  @Override
  public List<String> completions(Session session, List<String> operandsSoFar) {
    if (operandsSoFar.isEmpty()) {
      return names();
    }
    List<String> values = new ArrayList<>(List.of(DEFAULT));
    List<String> schedulers = session.extensionFiles().keptBlueprint().schedulers().keys();
    Setting.named(operandsSoFar.get(0))
        .ifPresent(setting -> values.addAll(setting.choices(schedulers)));
    return values;
  }

  private static List<String> names() {
    List<String> names = new ArrayList<>();
    for (Setting setting : Setting.values()) {
      names.add(setting.key());
    }
    names.add(SEED);
    return names;
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    List<String> words = arguments.operands(0, 2);
    if (words.size() == 1) {
      words = List.of(words.get(0).split("=", 2));
    }
    String name = words.isEmpty() ? "" : words.get(0);
    if (!words.isEmpty() && !name.equals(SEED) && Setting.named(name).isEmpty()) {
      throw new UserError(
          "there is no setting '"
              + name
              + "'; "
              + Spelling.hint(name, names(), "'set' lists them"));
    }
    if (words.size() < 2) {
      show(session, name);
    } else if (name.equals(SEED)) {
      session.computer().setNextSeed(Arguments.number(SEED, words.get(1), Long.MIN_VALUE));
    } else {
      change(session, Setting.named(name).orElseThrow(), words.get(1));
    }
    return ExitCode.OK;
  }

  private static void show(Session session, String only) {
    Computer computer = session.computer();
    List<String> schedulers = session.extensions().blueprint().schedulers().keys();
    Grid grid = new Grid();
    for (Setting setting : Setting.values()) {
      boolean inUse = setting.scope() == Setting.Scope.MACHINE && computer.isBusy();
      Settings settings = inUse ? computer.kernel().settings() : session.settings();
      if (only.isEmpty() || only.equalsIgnoreCase(setting.key())) {
        grid.row(
            setting.key(),
            settings.text(setting),
            setting.help() + ": " + setting.allowed(schedulers));
      }
    }
    if (only.isEmpty() || only.equals(SEED)) {
      grid.row(SEED, computer.nextSeed(), "of the next run that finds the machine idle");
    }
    grid.print(session.host().out());
  }

  private static void change(Session session, Setting changed, String value) {
    Settings choice =
        value.equals(DEFAULT)
            ? Settings.DEFAULTS
            : SettingFlags.with(session, Settings.DEFAULTS, changed, value);
    Settings settings = session.settings().without(changed).overriddenBy(choice);
    session.computer().configure(settings, choice, session.extensions());
    session.extensionFiles().keep();
    session.setSettings(settings);
  }
}
