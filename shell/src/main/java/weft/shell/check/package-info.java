/** The checker's reports as text and JSON, and the files that hold its schedules. */
@NullMarked
package weft.shell.check;

import org.jspecify.annotations.NullMarked;
