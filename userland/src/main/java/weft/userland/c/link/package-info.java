/** What the files of a program ask of each other, and which file would give what is missing. */
@NullMarked
package weft.userland.c.link;

import org.jspecify.annotations.NullMarked;
