/** How processes talk to each other and to the user. */
@NullMarked
package weft.kernel.ipc;

import org.jspecify.annotations.NullMarked;
