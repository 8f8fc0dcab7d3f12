/**
 * What can be told from a program's code before it runs.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.checker.analysis;

import org.jspecify.annotations.NullMarked;
