/**
 * Marks as a student, a teacher, a spreadsheet or another program reads them.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.course.report;

import org.jspecify.annotations.NullMarked;
