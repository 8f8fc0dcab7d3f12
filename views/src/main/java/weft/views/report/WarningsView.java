package weft.views.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.checker.RunWatch;
import weft.checker.Warning;
import weft.kernel.Kernel;
import weft.kernel.exe.Executable;
import weft.views.run.Run;
import weft.views.run.RunView;
import weft.views.text.Printer;
import weft.views.text.Style;
import weft.views.text.Text;

/** Watches a run for warnings, and shows a run's or a check's warnings as text and as JSON. */
public final class WarningsView implements RunView {
  private final Executable program;
  private @Nullable RunWatch watch;

  public WarningsView(Executable program) {
    this.program = program;
  }

  @Override
  public void start(Kernel kernel) {
    watch = new RunWatch(kernel, program);
  }

  @Override
  public void finish(Run run) {
    Objects.requireNonNull(watch).close();
  }

  /** Returns the warnings about a run that has just ended. */
  List<Warning> of(Run run) {
    return Objects.requireNonNull(watch).warnings(run.job());
  }

  /** Returns what is known about why a run deadlocked. */
  List<String> deadlockAdvice(Run run) {
    return Objects.requireNonNull(watch).deadlockAdvice(run.job());
  }

  public static void print(Printer out, Warning warning) {
    out.print(Style.WARNING, label(warning)).paragraph(Text.oneLine(text(warning)));
  }

  /** Returns, for example, "warning (idle)". */
  public static String label(Warning warning) {
    return "warning (" + warning.kind().key() + ")";
  }

  /**
   * Returns what follows the label: the place, unless it is about all the program, and the message.
   */
  public static String text(Warning warning) {
    boolean placed = warning.kind() != Warning.Kind.NO_RULES && warning.line().number() > 0;
    return ": " + (placed ? warning.line() + ": " : "") + warning.message();
  }

  /** Writes the members that every warning has, into an object that the caller has begun. */
  public static void writeMembers(JsonWriter json, Warning warning) throws IOException {
    json.name("kind").value(warning.kind().key()).name("message").value(warning.message());
    JsonView.writePlace(json, warning.line());
  }
}
