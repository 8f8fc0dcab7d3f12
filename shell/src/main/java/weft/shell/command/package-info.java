/**
 * The commands. Each is one class, and one line of {@link weft.shell.command.Commands}.
 *
 * <p>This package is internal, and may change in any release. Only {@link
 * weft.shell.command.Arguments}, {@link weft.shell.command.Command} and {@link
 * weft.shell.command.Flag} are released.
 */
@NullMarked
package weft.shell.command;

import org.jspecify.annotations.NullMarked;
