package weft.checker.analysis;

import java.util.regex.Pattern;
import weft.kernel.exe.DebugInfo;
import weft.kernel.process.UserProcess;

/** A program may wait until a time that it has worked out from the clock. This knows its signs. */
public final class Deadlines {
  /** The library's function that turns a deadline into a time limit. */
  private static final String CONVERTER = "__cycles_until";

  private static final Pattern BOOKKEEPING = Pattern.compile(".*\\.tv_[nu]?sec|errno");

  private final DebugInfo debug;
  private final boolean any;

  Deadlines(DebugInfo debug) {
    this.debug = debug;
    any = debug.labels().stream().anyMatch(label -> label.name().equals(CONVERTER));
  }

  /** Returns whether the clock that the n-th instruction reads may become a deadline. */
  public boolean mayComeFrom(int index) {
    return any && !debug.line(index).library();
  }

  /** Returns whether a word only serves to wait again, so that writing it is no work. */
  public boolean areKeptIn(UserProcess process, int address) {
    return any && BOOKKEEPING.matcher(process.nameOf(address)).matches();
  }
}
