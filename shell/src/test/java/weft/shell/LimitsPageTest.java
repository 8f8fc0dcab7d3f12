package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import weft.cpu.memory.Layout;
import weft.cpu.memory.PhysicalMemory;
import weft.kernel.Limits;
import weft.kernel.exe.ExecutableFormat;
import weft.kernel.ipc.SharedSegment;
import weft.kernel.syscall.ConsoleCalls;
import weft.runtime.unix.Counter;
import weft.runtime.unix.Descriptors;
import weft.runtime.unix.MessageQueue;
import weft.runtime.unix.Pipe;
import weft.runtime.unix.SemaphoreSet;
import weft.runtime.unix.Storage;
import weft.shell.host.Input;
import weft.shell.testing.Weft;
import weft.userland.asm.AssemblyLimits;
import weft.userland.c.lex.Limit;
import weft.userland.source.TextFiles;
import weft.views.report.OutputView;
import weft.views.run.JobTable;
import weft.views.run.ProgramInput;
import weft.views.schedule.ScheduleReader;

/** Holds the figures of docs/limits.md to the constants that its rows name. */
class LimitsPageTest {
  private static final Pattern ROW = Pattern.compile("(?m)\\| ([^|]+) \\| `(\\w+)\\.(\\w+)` \\|$");

  private record Row(String figure, String owner, String constant) {
    long stated() {
      long number = Long.parseLong(figure.replace(",", "").replace(" MB", ""));
      return figure.endsWith(" MB") ? number << 20 : number;
    }
  }

  private static List<Row> rows() throws IOException {
    return ROW.matcher(Files.readString(Weft.CHECKOUT.resolve("docs/limits.md")))
        .results()
        .map(row -> new Row(row.group(1), row.group(2), row.group(3)))
        .toList();
  }

  @Test
  void everyFigureIsItsConstant() throws IOException, ReflectiveOperationException {
    Map<String, Class<?>> owners =
        Stream.of(
                Limits.class,
                AssemblyLimits.class,
                Limit.class,
                TextFiles.class,
                ExecutableFormat.class,
                Class.forName("weft.kernel.exe.ExecutableReader"),
                ScheduleReader.class,
                Input.class,
                ProgramInput.class,
                JobTable.class,
                Class.forName("weft.shell.repl.Background"),
                Class.forName("weft.shell.extension.Bundle"),
                Layout.class,
                PhysicalMemory.class,
                SharedSegment.class,
                Storage.class,
                Descriptors.class,
                Pipe.class,
                MessageQueue.class,
                SemaphoreSet.class,
                Counter.class,
                ConsoleCalls.class,
                OutputView.class)
            .collect(Collectors.toMap(Class::getSimpleName, owner -> owner));
    for (Row row : rows()) {
      Field field = owners.get(row.owner()).getDeclaredField(row.constant());
      field.setAccessible(true);
      long actual = field.get(null) instanceof Limit limit ? limit.most() : field.getLong(null);
      assertThat(row.stated()).as(row.toString()).isEqualTo(actual);
    }
  }

  @Test
  void everyLimitHasARow() throws IOException {
    List<String> constants = new ArrayList<>();
    for (Class<?> owner :
        List.of(
            Limits.class,
            AssemblyLimits.class,
            Limit.class,
            TextFiles.class,
            ScheduleReader.class,
            Input.class)) {
      for (Field field : owner.getFields()) {
        constants.add(owner.getSimpleName() + "." + field.getName());
      }
    }
    assertThat(rows()).map(row -> row.owner() + "." + row.constant()).containsAll(constants);
  }
}
