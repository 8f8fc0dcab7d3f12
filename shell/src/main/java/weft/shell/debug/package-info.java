/**
 * The debugger's commands. {@link weft.shell.debug.Debugger} reads them, the package {@code time}
 * moves the machine for them, and the package {@code value} reads its memory.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.shell.debug;

import org.jspecify.annotations.NullMarked;
