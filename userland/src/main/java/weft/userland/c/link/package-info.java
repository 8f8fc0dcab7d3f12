/**
 * What the files of a program ask of each other, and which file would give what is missing.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.userland.c.link;

import org.jspecify.annotations.NullMarked;
