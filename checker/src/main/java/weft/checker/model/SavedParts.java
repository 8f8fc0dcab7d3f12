package weft.checker.model;

import java.util.Arrays;
import weft.checker.store.Interner;
import weft.cpu.state.ArchiveWriter;
import weft.cpu.state.IntList;
import weft.kernel.state.Part;
import weft.kernel.state.Table;

/** Numbers the states of processes and kernel objects, and knows where they name threads. */
final class SavedParts {
  private static final int[] NO_MENTIONS = {};

  private final Interner saved = new Interner();

  /**
   * For each saved part, two ints for each thread that it names: the position of the slot, and the
   * position at which its unordered set begins (its own position if it is in none).
   */
  private int[][] mentions = {NO_MENTIONS};

  private boolean anyMentions;
  private int[][] contents = {{Table.NONE}};

  SavedParts() {
    saved.intern(new int[] {Table.NONE, 0});
  }

  private static final class MarkingWriter extends ArchiveWriter {
    final IntList marks = new IntList();
    private int setStart = -1;

    @Override
    public int thread(int slot) {
      if (slot >= 0) {
        marks.add(size());
        marks.add(setStart < 0 ? size() : setStart);
      }
      return word(slot);
    }

    @Override
    public void threadSet(IntList slots) {
      setStart = size() + 1;
      threads(slots);
      setStart = -1;
    }
  }

  int save(Table<? extends Part> table, int index) {
    MarkingWriter archive = new MarkingWriter();
    table.transfer(index, archive);
    return number(archive.toArray(), archive.marks.toArray());
  }

  private int number(int[] ints, int[] marks) {
    // The marks are a part of the key: the same ints could be a thread here and a count there.
    int[] key = Arrays.copyOf(ints, ints.length + marks.length + 1);
    System.arraycopy(marks, 0, key, ints.length, marks.length);
    key[key.length - 1] = marks.length;
    int known = saved.size();
    int number = saved.intern(key);
    if (number == known) {
      if (number == mentions.length) {
        mentions = Arrays.copyOf(mentions, 2 * number);
        contents = Arrays.copyOf(contents, 2 * number);
      }
      mentions[number] = marks;
      anyMentions |= marks.length > 0;
      contents[number] = ints;
    }
    return number;
  }

  /** Returns the saved ints, which must not be changed. */
  int[] ints(int number) {
    return contents[number];
  }

  /** Returns whether any part so far has named a thread. */
  boolean anyMentions() {
    return anyMentions;
  }

  int[] mentions(int number) {
    return mentions[number];
  }

  /** Returns the number of the same part with each thread moved to {@code newSlot[slot]}. */
  int renumbered(int number, int[] newSlot) {
    int[] ints = contents[number].clone();
    int[] marks = mentions[number];
    for (int mark = 0; mark < marks.length; mark += 2) {
      int position = marks[mark];
      ints[position] = Symmetry.follow(newSlot, ints[position]);
      Arrays.sort(ints, marks[mark + 1], position + 1);
    }
    return number(ints, marks);
  }
}
