/**
 * The kernel labs: Maven projects in which a student adds to the kernel in Java. Their own tests
 * mark them, so nothing here runs a student's code.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.course.lab;

import org.jspecify.annotations.NullMarked;
