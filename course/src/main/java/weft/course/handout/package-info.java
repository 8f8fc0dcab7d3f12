/**
 * The files that are made of an exercise for students, for a teacher, and for an autograder.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.course.handout;

import org.jspecify.annotations.NullMarked;
