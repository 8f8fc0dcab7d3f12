/**
 * What an exercise is, and how one is read from its folder.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.course.exercise;

import org.jspecify.annotations.NullMarked;
