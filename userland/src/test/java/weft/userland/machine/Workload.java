package weft.userland.machine;

import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import weft.kernel.config.Setting;
import weft.kernel.exe.Executable;

/** A program that leaves much to chance, with settings and a seed to run it under. */
record Workload(String name, Executable program, String settings, long seed) {
  private static final String RACES =
      """
      .privileged
      .word count
      .word spin
      .word seen[4]
      .sem pool = 2
      .region cs
      .thread worker, 4
      worker: want cs, 1
              p pool
              enter cs, 1
              ld r1, [count]
              choose r2, 3
              add r1, r1, r2
              st [count], r1
              st [seen + r0], r1
              leave cs
              v pool
              st [seen + r0], r2
              sleep r2
              cli
              faa r3, [spin], 1
              sti
              sys time
              mov r4, a0
              sys random
              mov r5, a0
              println r0, " ", r1, " ", r3, " ", r4, " ", r5
              st [count], r3
              yield
              rest
              jmp worker
      """;

  private static final String MONITOR =
      """
      .word stock
      .monitor shop
      .cond ready, shop
      .thread buyer, 3
      .thread hasty
      .thread seller
      buyer:  menter shop
      check:  ld r1, [stock]
              bgt r1, 0, buy
              wait ready
              println "woke ", r0
              jmp check
      buy:    sub r1, r1, 1
              st [stock], r1
              mleave shop
              rest
              jmp buyer
      hasty:  menter shop
              mov a0, ready
              mov a1, 150
              sys wait_timed
              mov r1, a0
              println "hasty ", r1
              signal ready
              mleave shop
              rest
              jmp hasty
      seller: sleep 90
              menter shop
              ld r1, [stock]
              add r1, r1, 1
              st [stock], r1
              broadcast ready
              mleave shop
              add r2, r2, 1
              blt r2, 9, seller
              exit
      """;

  private static final String FAMILY =
      """
      .word total
      main:   mov a0, 0
              mov a1, 2
              sys shm_attach
              mov r6, a0
              mov a0, 1
              mov a1, 0
              sys mailbox_create
              mov r7, a0
      more:   sys fork
              beq a0, 0, child
              add r0, r0, 1
              blt r0, 3, more
              mov a0, r7
              sys receive
              st [total], a0
              mov a0, 3
              sys kill
      reap:   mov a0, -1
              sys wait_process
              mov r1, a0
              mov r2, a1
              ld r3, [r6]
              println r1, " ", r2, " ", r3
              bgt r1, 0, reap
              exit
      child:  mov a0, 5
              mov a1, 0
              sys alloc
              mov r5, a0
              st [r5 + 4], r0
              ld r1, [r6]
              add r1, r1, 1
              st [r6], r1
              beq r0, 2, crash
              mov a0, r7
              ld a1, [r5 + 4]
              sys send
              exit
      crash:  mov a0, r5
              sys free
              push r1
              nop
              ld r1, [r5]
      """;

  private static final String TEAM =
      """
      .word sum
      main:   mov a0, 0
              sys adaptive_create
              mov r7, a0
      more:   mov a0, worker
              mov a1, r7
              mov a2, r0
              sys thread_create
              push a0
              add r0, r0, 1
              blt r0, 4, more
      gather: pop a0
              sys thread_join
              mov r1, a0
              println r1
              sub r0, r0, 1
              bgt r0, 0, gather
              exit
      worker: mov a0, r0
              sys lock
              call bump
              mov a0, r0
              sys unlock
              rest
              jmp worker
      bump:   ld r2, [sum]
              mul r2, r2, 3
              add r2, r2, r1
              st [sum], r2
              ret
      """;

  /** Returns any of the programs, under any settings. */
  static Arbitrary<Workload> any() {
    Map<String, Executable> programs = new TreeMap<>();
    Map.of("races", RACES, "monitor", MONITOR, "family", FAMILY, "team", TEAM)
        .forEach((name, text) -> programs.put(name, Trial.assemble(text)));
    Arbitrary<String> settings =
        Combinators.combine(Arbitraries.of(1, 2, 3, 4, 64), Arbitraries.of(1, 5, 50))
            .as((cores, quantum) -> "cores " + cores + " quantum " + quantum);
    for (Setting setting : Setting.values()) {
      if (!setting.choices().isEmpty()) {
        settings =
            Combinators.combine(settings, Arbitraries.of(setting.choices()))
                .as((pairs, value) -> pairs + " " + setting.key() + " " + value);
      }
    }
    return Combinators.combine(Arbitraries.of(programs.keySet()), settings, Arbitraries.longs())
        .as((name, pairs, seed) -> new Workload(name, programs.get(name), pairs, seed));
  }

  Trial launch() {
    return new Trial(program, settings, seed);
  }

  @Override
  public String toString() {
    return name + " with " + settings + ", seed " + seed;
  }
}
