package weft.views.page;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import weft.kernel.Job;
import weft.kernel.config.Setting;
import weft.kernel.config.Settings;

/**
 * A setting that was in force, whether a flag, the program or the default gave it.
 *
 * @param notable whether it must be shown even where room is short
 */
record SettingShot(String name, String value, boolean notable, String help) {
  /** A schedule says who steps and who stops, so these have no part in it. */
  private static final Set<Setting> OF_TIMED_RUNS =
      EnumSet.of(Setting.SCHEDULER, Setting.QUANTUM, Setting.INHERIT, Setting.ROUNDS);

  static List<SettingShot> allOf(Job job, boolean timed) {
    List<SettingShot> shots = new ArrayList<>();
    for (Setting setting : Setting.values()) {
      Settings settings =
          setting.scope() == Setting.Scope.MACHINE
              ? job.kernel().settings()
              : job.process().image().settings();
      String value = settings.text(setting);
      boolean notable = setting == Setting.CORES || !value.equals(Settings.DEFAULTS.text(setting));
      if (timed || !OF_TIMED_RUNS.contains(setting)) {
        shots.add(new SettingShot(setting.key(), value, notable, setting.help()));
      }
    }
    return shots;
  }
}
