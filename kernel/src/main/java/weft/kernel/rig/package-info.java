/** A rig for unit-testing system calls, with no assembly and no host threads. */
@NullMarked
package weft.kernel.rig;

import org.jspecify.annotations.NullMarked;
