package weft.shell.command;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.checker.Property;
import weft.checker.Request;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.OutputFile;
import weft.userland.Bundled;
import weft.views.check.CheckJson;
import weft.views.check.CheckText;
import weft.views.check.Checked;
import weft.views.page.CheckPage;
import weft.views.run.Execution;
import weft.views.run.Program;
import weft.views.schedule.ScheduleFile;
import weft.views.text.Json;
import weft.views.text.Text;

/** Checks a program over every interleaving, or a whole class's programs one after the other. */
final class CheckCommand extends Command {
  static final Flag SAVE_SCHEDULE =
      new Flag(
          "--save-schedule",
          "FILE",
          "write the failing schedule; with several programs, a folder for theirs");

  private static final Flag LINK =
      new Flag("--link", "", "the C files are one program, and not one each");

  CheckCommand() {
    super(
        "check",
        "PROG... [-- ARGS]",
        "prove a program right over every interleaving, or show how it fails");
  }

  @Override
  public List<Flag> flags() {
    return SearchFlags.with(LINK, SAVE_SCHEDULE, Flag.HTML);
  }

  @Override
  public String details() {
    StringBuilder text =
        new StringBuilder(
            "Several programs, or a folder of them, give one table. The properties:\n\n");
    for (Property property : Property.values()) {
      text.append("  ")
          .append(Text.pad(property.key(), 18))
          .append(property.promise())
          .append('\n');
    }
    return text.toString();
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    List<String> names = arguments.operands(1, Integer.MAX_VALUE);
    Request request = SearchFlags.read(arguments);
    boolean folder =
        Files.isDirectory(session.host().path(names.get(0)))
            && Bundled.find(names.get(0)).isEmpty();
    if (arguments.has(LINK) && folder) {
      throw arguments.misuse("--link takes the C files of one program, not a folder");
    }
    if (!arguments.has(LINK) && (names.size() > 1 || folder)) {
      if (arguments.has(Flag.HTML)) {
        throw arguments.misuse("--html makes the page of one program; check each one by itself");
      }
      return new ClassCheck(session, arguments, request).run(names);
    }
    Program program = Programs.load(session, arguments, Programs.names(arguments));
    Optional<String> scheduleName = arguments.value(SAVE_SCHEDULE);
    OutputFile scheduleFile =
        scheduleName.isEmpty()
            ? null
            : new OutputFile(
                session.host(), scheduleName.get(), SearchFlags.filesRead(arguments, program));
    OutputFile pageFile =
        arguments.has(Flag.HTML)
            ? PageFile.named(session.host(), arguments, program, SAVE_SCHEDULE, SearchFlags.INPUT)
            : null;
    Checked checked =
        Checked.run(
            session,
            session.library(),
            program,
            new SearchFlags.Inputs(session, arguments).of(program),
            request);

    boolean listsOutcomes = !request.outcomes().isEmpty();
    CheckText text = new CheckText(session, checked);
    if (arguments.has(Flag.JSON)) {
      Json.print(
          session.host().out(),
          json -> {
            json.beginObject().name("format").value(CheckJson.FORMAT);
            CheckJson.writeMembers(json, checked.report(), listsOutcomes);
            json.endObject();
          });
    } else {
      text.print(SearchFlags.properties(arguments, SearchFlags.ONLY), listsOutcomes);
    }
    boolean saved = keepFailure(session, checked, scheduleFile);
    if (!arguments.has(Flag.JSON)) {
      text.printNextSteps(saved ? scheduleName : Optional.empty());
    }
    if (pageFile != null) {
      pageFile.write(
          new CheckPage(checked, session.library()).html(PageFile.searchFlags(arguments)));
    }
    return ExitCode.of(checked.report());
  }

  /**
   * Leaves the counterexample for the debugger and in the file, and returns whether it was written.
   */
  private static boolean keepFailure(Session session, Checked checked, @Nullable OutputFile file) {
    if (file == null && !session.isShell()) {
      return false;
    }
    Optional<Execution.Scheduled> failure = checked.failure();
    failure.ifPresent(session::setLastFailure);
    if (file != null && failure.isEmpty()) {
      session.host().err().println("there is no counterexample, so no schedule was written");
    } else if (file != null) {
      file.write(ScheduleFile.of(failure.get()).text());
    }
    return file != null && failure.isPresent();
  }
}
