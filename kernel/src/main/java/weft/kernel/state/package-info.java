/** How the kernel's state is cut into parts, saved and restored. */
@NullMarked
package weft.kernel.state;

import org.jspecify.annotations.NullMarked;
