package weft.shell.host;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.spi.TerminalExt;
import org.jspecify.annotations.Nullable;

/**
 * Gives a size to a terminal that says it is 0 by 0, as a serial line, a container or a test's
 * pseudo-terminal may. JLine would find no room there even for the prompt. The real terminal is
 * left as it is, so a size that it learns later counts at once.
 */
record UsableSize(Terminal real, Size assumed) implements InvocationHandler {
  /** Returns the terminal, with the assumed size wherever its own is unknown. */
  Terminal terminal() {
    return (Terminal)
        Proxy.newProxyInstance(
            Terminal.class.getClassLoader(), new Class<?>[] {TerminalExt.class}, this);
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    try {
      return switch (method.getName()) {
        case "getSize" -> usable(real.getSize());
        case "getBufferSize" -> usable(real.getBufferSize());
        case "getColumns", "getWidth" -> usable(real.getSize()).getColumns();
        case "getRows", "getHeight" -> usable(real.getSize()).getRows();
        default -> method.invoke(real, arguments);
      };
    } catch (InvocationTargetException thrown) {
      throw thrown.getCause();
    }
  }

  private Size usable(Size size) {
    return Size.of(
        size.getColumns() > 0 ? size.getColumns() : assumed.getColumns(),
        size.getRows() > 0 ? size.getRows() : assumed.getRows());
  }
}
