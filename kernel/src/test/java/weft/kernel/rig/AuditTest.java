package weft.kernel.rig;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;

class AuditTest {
  /** An object whose save leaves out a field. */
  static final class Forgetful extends KernelObject {
    static final ObjectType<Forgetful> TYPE = new ObjectType<>("forgetful", Forgetful::new);

    int saved;
    int forgotten;

    Forgetful(Kernel kernel, int index) {
      super(kernel, index);
    }

    @Override
    public ObjectType<?> type() {
      return TYPE;
    }

    @Override
    public String describe() {
      return saved + " " + forgotten;
    }

    @Override
    protected void transferFields(Archive archive) {
      saved = archive.word(saved);
    }
  }

  @Test
  void aFieldThatIsLeftOutOfTheSaveIsNamed() {
    Rig rig = Rig.boot("");
    Forgetful object = Forgetful.TYPE.make(rig.kernel(), "it");
    object.saved = 1;
    assertThat(rig.unsavedFields()).isEmpty();
    object.forgotten = 1;
    assertThat(rig.unsavedFields()).singleElement().asString().endsWith(".forgotten");
  }
}
