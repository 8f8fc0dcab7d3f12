/**
 * Loads the jars and folders that {@code --extension} names. It is internal.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.shell.extension;

import org.jspecify.annotations.NullMarked;
