/** Text to tokens, and what all later stages share: places, operators and limits. */
@NullMarked
package weft.userland.c.lex;

import org.jspecify.annotations.NullMarked;
