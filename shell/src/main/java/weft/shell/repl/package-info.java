/**
 * The shell: its loop, the work that goes on behind its prompt, and completion.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.shell.repl;

import org.jspecify.annotations.NullMarked;
