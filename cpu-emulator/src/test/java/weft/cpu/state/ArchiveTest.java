package weft.cpu.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import weft.cpu.memory.Segment;

class ArchiveTest {
  @Property(seed = "1", tries = 100)
  void whatIsSavedComesBack(@ForAll long wide, @ForAll String text, @ForAll boolean flag) {
    ArchiveWriter writer = new ArchiveWriter();
    writer.wide(wide);
    writer.text(text);
    writer.flag(flag);
    ArchiveReader reader = new ArchiveReader(writer.toArray());
    assertThat(reader.wide(0)).isEqualTo(wide);
    assertThat(reader.text("old")).isEqualTo(text);
    assertThat(reader.flag(!flag)).isEqualTo(flag);
  }

  @Test
  void aSegmentCostsWhatItUses() {
    Segment stack = Segment.stack(1 << 20, 1 << 18);
    stack.write((1 << 20) - 3, 7);
    ArchiveWriter writer = new ArchiveWriter();
    stack.transfer(writer);
    assertThat(writer.size()).isEqualTo(3);

    Segment other = Segment.stack(1 << 20, 1 << 18);
    other.write((1 << 20) - 100, 1);
    other.transfer(new ArchiveReader(writer.toArray()));
    assertThat(other.read((1 << 20) - 3)).isEqualTo(7);
    assertThat(other.read((1 << 20) - 100)).isZero();
  }

  @Property(seed = "1", tries = 100)
  void anIntListActsLikeAList(@ForAll List<Integer> steps) {
    IntList list = new IntList();
    List<Integer> model = new ArrayList<>();
    for (int step : steps) {
      int index = Math.floorMod(step / 3, model.size() + 1);
      if (step % 3 == 0 && index < model.size()) {
        assertThat(list.removeAt(index)).isEqualTo(model.remove(index));
      } else {
        list.insert(index, step);
        model.add(index, step);
      }
      assertThat(list.toString()).isEqualTo(model.toString());
    }
  }
}
