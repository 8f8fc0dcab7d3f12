package weft.views.time;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import weft.cpu.Machine;
import weft.cpu.TrapHandler;
import weft.kernel.exe.ProgramLibrary;
import weft.views.Audience;
import weft.views.BadRequest;
import weft.views.run.Computer;
import weft.views.run.Execution;
import weft.views.run.ProgramInput;
import weft.views.run.Run;

/**
 * Finds out when a run was given each line of its input. Other threads go on while one waits for a
 * line, so the moment matters. The run is made again, by the same code that made it.
 */
final class Typing implements ProgramInput {
  record Line(long afterInstructions, Act.Typed act) {}

  private final Computer computer;
  private final ByteArrayInputStream input;
  private final List<Line> lines = new ArrayList<>();

  private Typing(Computer computer, byte[] input) {
    this.computer = computer;
    this.input = new ByteArrayInputStream(input);
  }

  static List<Line> of(Audience audience, ProgramLibrary library, Execution.Seeded seeded) {
    if (seeded.instructions() == 0) {
      return List.of();
    }
    Computer computer = new Computer(audience, library);
    Typing typing = new Typing(computer, seeded.input());
    OptionalLong seed = OptionalLong.of(seeded.seed());
    Run run = computer.start(seeded.program(), seed, seeded.instructions(), List.of());
    if (!computer.await(run, typing)) {
      throw new BadRequest("stopped by Ctrl-C while making the run again");
    }
    return typing.lines;
  }

  @Override
  public byte[] nextLine() {
    Machine machine = computer.kernel().machine();
    boolean idle = computer.kernel().dispatcher().nextAlarm() == TrapHandler.NEVER;
    for (int core = 0; core < machine.coreCount(); core++) {
      idle &= machine.core(core).isIdle();
    }
    byte[] line = ProgramInput.lineFrom(input::read);
    lines.add(new Line(machine.instructions(), new Act.Typed(line, idle)));
    return line;
  }
}
