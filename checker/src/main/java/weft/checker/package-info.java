/**
 * Proves a program right over every interleaving, or shows how it fails. {@link
 * weft.checker.Checker} is the way in, and reads as the pipeline.
 */
@NullMarked
package weft.checker;

import org.jspecify.annotations.NullMarked;
