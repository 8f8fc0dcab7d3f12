package weft.shell.extension;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weft.kernel.Blueprint;
import weft.shell.host.Host;
import weft.views.run.Extensions;

/**
 * The extensions of a session: those that the shell was booted with, and those of the present
 * command. Each command that needs them loads them anew, so it sees what was compiled last.
 */
public final class ExtensionFiles {
  private final Host host;

  /** Each jar or folder, with its name as it was typed. */
  private final Map<Path, String> kept = new LinkedHashMap<>();

  private final Map<Path, String> present = new LinkedHashMap<>();
  private @Nullable Extensions loaded;
  private Blueprint keptBlueprint = Blueprint.STANDARD;

  public ExtensionFiles(Host host) {
    this.host = host;
  }

  /** Begins a command that names these, and loads them. */
  public void beginCommand(List<String> names) {
    loaded = null;
    present.clear();
    present.putAll(kept);
    names.forEach(name -> present.putIfAbsent(locate(name), name));
    if (!names.isEmpty()) {
      load();
    }
  }

  private Path locate(String name) {
    return host.path(name).toAbsolutePath().normalize();
  }

  /** Keeps the present command's extensions for all later ones. */
  public void keep() {
    keptBlueprint = load().blueprint();
    kept.putAll(present);
  }

  /** Returns what the shell was booted with. It reads no file, and so cannot fail. */
  public Blueprint keptBlueprint() {
    return keptBlueprint;
  }

  /** Says whose mistake it is that this was thrown, as far as that is known. */
  public String blame(Throwable thrown) {
    StackTraceElement[] trace = thrown.getStackTrace();
    String whose =
        present.isEmpty()
            ? "a bug in Weft itself: "
            : "Weft cannot go on, perhaps because an extension has left the kernel in an impossible state or returned null: ";
    return Blame.onExtension(thrown)
        .orElse(whose + thrown + (trace.length == 0 ? "" : " in " + trace[0]));
  }

  /** Returns the present command's extensions. */
  public Extensions load() {
    if (loaded == null) {
      Extensions all = Extensions.NONE;
      for (Map.Entry<Path, String> each : present.entrySet()) {
        // The shell may have moved to another folder since the name was typed.
        boolean stillFits = locate(each.getValue()).equals(each.getKey());
        all =
            Loader.add(all, each.getKey(), stillFits ? each.getValue() : each.getKey().toString());
      }
      loaded = all;
    }
    return loaded;
  }
}
