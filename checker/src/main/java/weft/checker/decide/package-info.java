/**
 * The properties that are about what can happen for ever, decided on the finished graph.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.checker.decide;

import org.jspecify.annotations.NullMarked;
