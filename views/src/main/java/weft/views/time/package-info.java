/**
 * Travel through an execution. The machine is deterministic, so going back needs no undoing:
 * restore an earlier snapshot, and do again what was done after it.
 */
@NullMarked
package weft.views.time;

import org.jspecify.annotations.NullMarked;
