/** The one door through which chance enters the machine and the kernel. */
@NullMarked
package weft.cpu.chance;

import org.jspecify.annotations.NullMarked;
