/** The kernel. {@link weft.kernel.Kernel} boots a machine and is the way in to all the parts. */
@NullMarked
package weft.kernel;

import org.jspecify.annotations.NullMarked;
