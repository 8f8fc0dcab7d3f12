/**
 * The full-screen view of {@code watch} and {@code top}. A {@link weft.shell.live.Show} moves a
 * machine, a {@link weft.shell.live.Frame} lays it out, and a {@link weft.shell.live.Projector}
 * puts that on the terminal.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.shell.live;

import org.jspecify.annotations.NullMarked;
