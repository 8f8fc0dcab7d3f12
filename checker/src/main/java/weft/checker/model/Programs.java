package weft.checker.model;

import java.util.HashMap;
import java.util.Map;
import weft.checker.analysis.Code;
import weft.checker.analysis.Liveness;
import weft.checker.analysis.Tallies;
import weft.kernel.process.UserThread;
import weft.kernel.syscall.SystemCalls;

/** The analyses of each program that runs on the machine, made when first needed. */
final class Programs {
  private final SystemCalls table;
  private final boolean tracksStack;
  private final boolean tracksSleep;
  private final Tallies tallies;
  private final Map<Integer, Code> code = new HashMap<>();
  private final Map<Integer, Liveness> liveness = new HashMap<>();

  /** Starts with the code of the program that is launched, whose image number is 0. */
  Programs(
      Code first, SystemCalls table, boolean tracksStack, Tallies tallies, boolean tracksSleep) {
    this.tracksSleep = tracksSleep;
    this.tallies = tallies;
    this.table = table;
    this.tracksStack = tracksStack;
    code.put(0, first);
  }

  Code code(UserThread thread) {
    Code known = code.get(thread.imageNumber());
    if (known == null) {
      known = new Code(thread.image().executable(), table);
      code.put(thread.imageNumber(), known);
    }
    return known;
  }

  Liveness liveness(UserThread thread) {
    return liveness(thread.imageNumber(), code(thread));
  }

  Liveness liveness(int image, Code itsCode) {
    Liveness known = liveness.get(image);
    if (known == null) {
      known = new Liveness(itsCode, tracksStack, tallies, tracksSleep);
      liveness.put(image, known);
    }
    return known;
  }
}
