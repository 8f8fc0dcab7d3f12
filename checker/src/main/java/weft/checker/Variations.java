package weft.checker;

import java.util.ArrayList;
import java.util.List;
import weft.checker.analysis.Code;
import weft.kernel.config.Setting;
import weft.kernel.config.Settings;
import weft.kernel.syscall.MonitorCalls;
import weft.kernel.syscall.SemaphoreCalls;

/** The choices of semantics that could matter to a program. */
public final class Variations {
  private Variations() {}

  /**
   * Returns changes to the subject's settings, one setting at a time and each value in turn, the
   * present value included.
   */
  public static List<Settings> of(Subject subject) {
    Code code = new Code(subject.image().executable(), subject.systemCalls());
    boolean hasMonitor = code.isOpen() || code.makes(MonitorCalls.MENTER);
    boolean hasPosixWait = code.makes(MonitorCalls.COND_WAIT, MonitorCalls.STRICT_WAIT);
    List<Settings> variations = new ArrayList<>();
    if (hasMonitor
        || code.makes(
            SemaphoreCalls.P,
            SemaphoreCalls.LOCK,
            SemaphoreCalls.READ_LOCK,
            SemaphoreCalls.WRITE_LOCK)) {
      addEach(Setting.QUEUE, Setting.QUEUE.choices(), variations);
    }
    if (hasMonitor) {
      addEach(Setting.MONITOR, Setting.MONITOR.choices(), variations);
    }
    if (hasPosixWait) {
      addEach(Setting.SPURIOUS, Setting.SPURIOUS.choices(), variations);
    } else if (hasMonitor && !subject.image().settings().spurious()) {
      variations.add(Settings.of("monitor mesa spurious on"));
    }
    if (code.masksInterrupts()) {
      addEach(Setting.CORES, List.of("1", "2"), variations);
    }
    addEach(Setting.MEMORY, Setting.MEMORY.choices(), variations);
    return variations;
  }

  private static void addEach(Setting setting, List<String> values, List<Settings> variations) {
    for (String value : values) {
      variations.add(Settings.DEFAULTS.with(setting, value));
    }
  }
}
