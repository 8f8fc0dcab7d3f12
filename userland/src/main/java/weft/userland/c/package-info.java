/**
 * The C compiler. {@link weft.userland.c.CCompiler} drives the stages, each a package: {@code lex},
 * {@code preprocess}, {@code parse} (which builds the {@code tree}), {@code analyze}, {@code link}
 * and {@code emit}. The C library is C text, in this package's resources.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.userland.c;

import org.jspecify.annotations.NullMarked;
