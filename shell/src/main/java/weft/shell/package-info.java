/**
 * The entry point. {@link weft.shell.command.Commands} lists what it can do.
 *
 * <p>This package is internal, and may change in any release. Only the name {@link
 * weft.shell.Session} is released.
 */
@NullMarked
package weft.shell;

import org.jspecify.annotations.NullMarked;
