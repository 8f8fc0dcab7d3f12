package weft.shell.testing;

import java.nio.file.Path;

/** Small programs that misbehave in the ways that the shell must cope with. */
public final class Samples {
  private Samples() {}

  /** Returns a Weft whose folder holds them all. */
  public static Weft in(Path folder) {
    return new Weft(folder)
        .file("hello.asm", "main: println \"hello\"\n exit\n")
        .file("chatter.asm", "main: add r1, r1, 1\n println \"chatter \", r1\n jmp main\n")
        .file("count.asm", ".word n\nmain: faa r1, [n], 1\n jmp main\n")
        .file(
            "masked.asm",
            ".privileged\nmain: println \"masking\"\n cli\nloop: add r1, r1, 1\n jmp loop\n")
        .file("spin.asm", ".word flag\nmain: ld r1, [flag] ; never set\n beq r1, 0, main\n exit\n")
        .file("divide.asm", "main: call half\n exit\nhalf: div r1, r1, r2\n ret\n")
        .file("dead.asm", ".sem never = 0\nmain: p never\n exit\n")
        .file("bomb.asm", "main: sys fork\n add r1, r1, 1\n jmp main\n")
        .file(
            "stuck.asm",
            """
            .sem gate = 0
            .thread sleeper
            .thread busy
            sleeper: p gate
                     exit
            busy:    add r1, r1, 1
                     jmp busy
            """)
        .file(
            "echo.asm",
            """
            main: sys read
                  mov r1, a0
                  ble r1, 10, done
                  println "read ", r1
                  jmp main
            done: exit
            """);
  }
}
