/** The shell: its loop, the work that goes on behind its prompt, and completion. */
@NullMarked
package weft.shell.repl;

import org.jspecify.annotations.NullMarked;
