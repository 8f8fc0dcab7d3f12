/**
 * Travel through an execution. The machine is deterministic, so going back needs no undoing:
 * restore an earlier snapshot, and do again what was done after it.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.views.time;

import org.jspecify.annotations.NullMarked;
