/**
 * The grader: it builds a submission with the driver, checks it, and gives the marks.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.course.grade;

import org.jspecify.annotations.NullMarked;
