/** The way into the kernel: the trap gate, and the table of system calls by topic. */
@NullMarked
package weft.kernel.syscall;

import org.jspecify.annotations.NullMarked;
