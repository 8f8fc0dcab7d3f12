/** What goes wrong in a program, and how the kernel says so. */
@NullMarked
package weft.kernel.fault;

import org.jspecify.annotations.NullMarked;
