package weft.runtime.rule;

import java.util.ArrayList;
import java.util.List;
import weft.kernel.exe.DeclaredObject;
import weft.kernel.exe.Executable;
import weft.kernel.exe.SourceLine;

/**
 * One place of an executable, for reports.
 *
 * @param name as the user wrote it
 * @param line where it is entered; the first such line, if there are several
 * @param entries the indexes of its {@code enter_place} instructions
 */
public record Place(int handle, String name, SourceLine line, List<Integer> entries) {
  public Place {
    entries = List.copyOf(entries);
  }

  /** Returns the places of an executable, in the order of their handles. */
  public static List<Place> allOf(Executable program) {
    List<Place> places = new ArrayList<>();
    for (int handle = 1; handle <= program.objects().size(); handle++) {
      DeclaredObject object = program.objects().get(handle - 1);
      if (object.isPlace()) {
        List<Integer> entries = new ArrayList<>();
        for (Site site : Site.allOf(program, RuleCalls.ENTER_PLACE)) {
          if (site.argument() == handle) {
            entries.add(site.index());
          }
        }
        SourceLine line = program.debug().line(entries.isEmpty() ? -1 : entries.get(0));
        places.add(new Place(handle, object.name(), line, entries));
      }
    }
    return places;
  }
}
