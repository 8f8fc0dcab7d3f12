/** Loads the jars and folders that {@code --extension} names. It is internal. */
@NullMarked
package weft.shell.extension;

import org.jspecify.annotations.NullMarked;
