/** The properties that are about what can happen for ever, decided on the finished graph. */
@NullMarked
package weft.checker.decide;

import org.jspecify.annotations.NullMarked;
