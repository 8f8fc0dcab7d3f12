/**
 * Jazzer targets for the readers of a user's files. Each lets its reader refuse the input in the
 * one documented way; anything else that is thrown, a hang or a full heap is a finding.
 */
@NullMarked
package weft.fuzz;

import org.jspecify.annotations.NullMarked;
