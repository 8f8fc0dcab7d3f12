/**
 * The parser: recursive descent, with the grammar rule above each method. It resolves names and
 * checks types as it goes, and reads the parts of the C library that the program mentions.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.userland.c.parse;

import org.jspecify.annotations.NullMarked;
