package weft.shell.command;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import weft.cpu.memory.PhysicalMemory;
import weft.kernel.config.Setting;
import weft.kernel.config.Settings;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.views.text.Grid;
import weft.views.text.Printer;
import weft.views.text.Style;
import weft.views.text.Text;

/** Starts the machine afresh. */
final class RebootCommand extends ShellCommand {
  RebootCommand() {
    super("reboot", "", "kill every job and boot again; the flags stay set");
  }

  @Override
  public List<Flag> flags() {
    List<Flag> flags = new ArrayList<>(List.of(RunCommand.SEED, ExtensionFlag.FLAG));
    flags.addAll(SettingFlags.all());
    return flags;
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    arguments.operands(0, 0);
    boot(session, arguments);
    printBanner(session);
    return ExitCode.OK;
  }

  static void boot(Session session, Arguments arguments) {
    OptionalLong seed = arguments.number(RunCommand.SEED, Long.MIN_VALUE);
    session.setSettings(session.settings().overriddenBy(SettingFlags.read(session, arguments)));
    session.extensionFiles().keep();
    seed.ifPresent(session.computer()::setNextSeed);
    session.computer().reboot(session.settings(), session.extensions());
  }

  static void printBanner(Session session) {
    Printer out = session.host().out();
    Settings settings = session.settings();
    out.print(Style.STRONG, "Weft " + Help.version()).println();
    new Grid()
        .indent(2)
        .row("cores", settings.cores())
        .row(
            "memory",
            Text.count(PhysicalMemory.WORDS, "word") + ", " + settings.text(Setting.MEMORY))
        .row("scheduler", settings.scheduler() + ", quantum " + settings.quantum())
        .row("seed", session.computer().nextSeed())
        .print(out);
  }
}
