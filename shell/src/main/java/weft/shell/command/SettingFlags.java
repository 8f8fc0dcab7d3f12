package weft.shell.command;

import java.util.ArrayList;
import java.util.List;
import weft.kernel.config.Setting;
import weft.kernel.config.Settings;
import weft.kernel.sched.Schedulers;
import weft.shell.Session;
import weft.shell.host.UserError;

/** The flags that the {@link Setting} table gives rise to. */
public final class SettingFlags {
  private SettingFlags() {}

  public static List<Flag> all() {
    List<Flag> flags = new ArrayList<>();
    for (Setting setting : Setting.values()) {
      flags.add(flag(setting));
      if (setting.isSwitch()) {
        flags.add(negation(setting));
      }
    }
    return flags;
  }

  private static Flag flag(Setting setting) {
    if (setting.isSwitch()) {
      return new Flag("--" + setting.key(), "", setting.help());
    }

    return new Flag(
        "--" + setting.key(),
        setting.choices().isEmpty() ? "N" : "NAME",
        setting.help() + " (default " + Settings.DEFAULTS.text(setting) + ")",
        setting.choices(Schedulers.names()));
  }

  private static Flag negation(Setting setting) {
    return new Flag("--no-" + setting.key(), "", "turn --" + setting.key() + " off");
  }

  /** Returns the settings that these arguments choose. */
  public static Settings read(Session session, Arguments arguments) {
    Settings settings = Settings.DEFAULTS;
    for (Setting setting : Setting.values()) {
      Flag flag = flag(setting);
      if (setting.isSwitch() && arguments.has(negation(setting))) {
        settings = settings.with(setting, "off");
      } else if (arguments.has(flag)) {
        settings = with(session, settings, setting, arguments.value(flag).orElse("on"));
      }
    }
    return settings;
  }

  /** Returns the settings with one more, whose value the user typed. */
  static Settings with(Session session, Settings settings, Setting setting, String value) {
    try {
      return settings.with(setting, value, session.extensions().blueprint().schedulers().keys());
    } catch (IllegalArgumentException refused) {
      throw new UserError(String.valueOf(refused.getMessage()));
    }
  }

  /** Returns the words that would choose these settings. */
  public static List<String> words(Settings settings) {
    List<String> words = new ArrayList<>();
    for (Setting setting : Setting.values()) {
      if (settings.isChosen(setting) && setting.isSwitch()) {
        words.add((settings.text(setting).equals("on") ? flag(setting) : negation(setting)).name());
      } else if (settings.isChosen(setting)) {
        words.addAll(List.of(flag(setting).name(), settings.text(setting)));
      }
    }
    return words;
  }
}
