/**
 * The preprocessor: includes, macros, conditions and {@code -D}, from tokens to tokens.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.userland.c.preprocess;

import org.jspecify.annotations.NullMarked;
