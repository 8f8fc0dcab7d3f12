/**
 * The host's side of exercises: a teacher's folder, a class's files, and the reports on disk.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.shell.course;

import org.jspecify.annotations.NullMarked;
