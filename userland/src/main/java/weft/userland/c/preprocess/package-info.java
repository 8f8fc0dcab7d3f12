/** The preprocessor: includes, macros, conditions and {@code -D}, from tokens to tokens. */
@NullMarked
package weft.userland.c.preprocess;

import org.jspecify.annotations.NullMarked;
