package weft.userland.asm;

import weft.kernel.exe.Executable;

/** How much of each kind lies before what is being assembled. */
record Offsets(int instructions, int constants, int words, int handles) {
  static final Offsets NONE = new Offsets(0, 0, 0, 0);

  static Offsets after(Executable base) {
    return new Offsets(
        base.instructionCount(),
        base.constants().length,
        base.data().length,
        base.objects().size());
  }
}
