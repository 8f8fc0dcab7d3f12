package weft.checker.model;

import java.util.Set;
import weft.checker.Property;
import weft.checker.analysis.Code;
import weft.checker.model.Guesses.Guess;
import weft.kernel.config.MemoryModel;
import weft.kernel.config.Settings;
import weft.kernel.syscall.MarkerCalls;
import weft.kernel.syscall.MemoryCalls;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.ThreadCalls;

/**
 * Which shortcuts are sound for this program and these properties. docs/soundness.md gives the
 * argument for each.
 *
 * @param runsOn a step runs on through the instructions that concern no other thread
 * @param forgetsDead dead registers and stack words are zeroed
 * @param forgetsStackPlace stack words are tracked, and where a stack lies does not matter
 * @param forgetsAllIds no thread ever needs its id
 * @param privateStacks no thread touches another's stack
 * @param privateWords a word is not shared if it is never written, or one thread uses it, or every
 *     access holds the same lock
 * @param parks a thread whose call would only block and retry counts as unable to move
 * @param merges steps that can always be moved earlier are joined to the step before
 * @param oneManager the first thread creates and joins all the others
 * @param startsEarly a thread's creation is joined to the step before
 * @param oneCore interrupts can be masked on the only core, which keeps all other threads out
 * @param waitsMatter a property is about who waits for a region
 * @param countsOvertakes bounded waiting is asked about
 * @param seeksLostUpdates data races are asked about, and no lost update has been found yet
 * @param addedCalls the program may make a system call that is not Weft's own. No shortcut is then
 *     taken whose promise could not be tested: parking, symmetry, forgetting ids, early starts and
 *     exits
 * @param trustsAddedCalls no added call has been seen to break the promises that can be
 */
public record Reductions(
    boolean runsOn,
    boolean forgetsDead,
    boolean forgetsStackPlace,
    boolean forgetsAllIds,
    boolean privateStacks,
    boolean privateWords,
    boolean parks,
    boolean merges,
    boolean oneManager,
    boolean startsEarly,
    boolean oneCore,
    boolean waitsMatter,
    boolean countsOvertakes,
    boolean seeksLostUpdates,
    boolean addedCalls,
    boolean trustsAddedCalls) {

  /** How far to go. */
  public enum Extent {
    /** Every instruction is a step. */
    NONE,
    /** Every shared instruction is a step, so the shortest path has the fewest of them. */
    LOCAL,
    FULL
  }

  static Reductions choose(
      Code code, Settings settings, Set<Property> asked, Extent extent, Guesses guesses) {
    boolean reduce = extent != Extent.NONE;
    boolean added = code.mayMakeAddedCall();
    boolean trustsAdded = guesses.holds(Guess.ADDED_CALLS_ARE_AS_DECLARED);
    boolean open = code.isOpen() || !trustsAdded;
    boolean closed = reduce && !open;
    boolean buffered = settings.memory() == MemoryModel.TSO;
    boolean oneCore = settings.cores() == 1 && (code.masksInterrupts() || open);
    boolean forgetsDead = closed && guesses.holds(Guess.JUMPS_AS_FORESEEN);
    boolean privateStacks = reduce && guesses.holds(Guess.STACKS_ARE_PRIVATE);
    boolean forgetsStackPlace =
        forgetsDead
            && privateStacks
            && code.stackIsPlain()
            && guesses.holds(Guess.STACKS_ONLY_THROUGH_SP);
    boolean asksIds =
        code.makes(ThreadCalls.THREAD_SELF, ThreadCalls.THREAD_CREATE, MemoryCalls.ALLOC)
            || code.sendsSignals()
            || added;
    // A fork reads every word of its process at once.
    boolean forksAmongThreads =
        code.makes(ProcessCalls.FORK)
            && (code.program().threads().size() > 1
                || code.makes(ThreadCalls.THREAD_CREATE, ThreadCalls.SPAWN));
    boolean wants = code.isOpen() || code.makes(MarkerCalls.WANT);
    boolean waitsMatter = false;
    for (Property property : asked) {
      waitsMatter |= wants && property.isAboutWaiting();
    }
    boolean merges = closed && !oneCore && extent == Extent.FULL;
    boolean oneFirstThread = code.program().threads().size() == 1 && !code.makes(ProcessCalls.FORK);
    boolean oneManager =
        closed
            && oneFirstThread
            && !code.makes(ThreadCalls.SPAWN, ThreadCalls.THREAD_DETACH)
            && guesses.holds(Guess.ONE_MANAGER);
    boolean forgetsAllIds = forgetsStackPlace && !asksIds;
    return new Reductions(
        reduce,
        forgetsDead,
        forgetsStackPlace,
        forgetsAllIds,
        privateStacks,
        closed && !buffered && !forksAmongThreads,
        closed && !oneCore && !added && guesses.holds(Guess.RETRIERS_ARE_NOT_COUNTED),
        merges,
        oneManager,
        merges
            && !added
            && !waitsMatter
            && !buffered
            && privateStacks
            && (oneManager || (oneFirstThread && forgetsAllIds)),
        oneCore,
        waitsMatter,
        wants && asked.contains(Property.BOUNDED_WAITING),
        asked.contains(Property.DATA_RACE) && guesses.seeksLostUpdates(),
        added,
        trustsAdded);
  }

  /**
   * Returns the role that the search relies on. Of an added call's promises, only that of {@code
   * LOCAL} can be tested in full; whether a release commutes cannot.
   */
  Role roleOf(SystemCall call) {
    if (!addedCalls || !call.isAdded()) {
      return call.role();
    }
    if (!trustsAddedCalls || call.role() == Role.GENERAL) {
      return Role.GENERAL;
    }
    return call.role() == Role.LOCAL ? Role.LOCAL : Role.SHARED;
  }
}
