/**
 * The real computer that Weft runs on: its streams, its terminal, its files and Ctrl-C.
 *
 * <p>This package is internal, and may change in any release. Only the names {@link
 * weft.shell.host.ExitCode} and {@link weft.shell.host.UserError} are released.
 */
@NullMarked
package weft.shell.host;

import org.jspecify.annotations.NullMarked;
