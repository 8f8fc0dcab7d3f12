/**
 * Text to tokens, and what all later stages share: places, operators and limits.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.userland.c.lex;

import org.jspecify.annotations.NullMarked;
