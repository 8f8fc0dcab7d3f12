/**
 * What keeps a submission from gaining marks by any way but solving the problem.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.course.guard;

import org.jspecify.annotations.NullMarked;
