/** Who runs where: the dispatcher, and one class for each scheduling policy. */
@NullMarked
package weft.kernel.sched;

import org.jspecify.annotations.NullMarked;
