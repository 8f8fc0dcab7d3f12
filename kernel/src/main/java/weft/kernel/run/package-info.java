/** Running a job to its end, and explaining why it cannot go on. */
@NullMarked
package weft.kernel.run;

import org.jspecify.annotations.NullMarked;
