/** Holds the build to the Java API of the last release, as docs/api.md describes. */
@NullMarked
package weft.shell.api;

import org.jspecify.annotations.NullMarked;
