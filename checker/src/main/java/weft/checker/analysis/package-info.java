/** What can be told from a program's code before it runs. */
@NullMarked
package weft.checker.analysis;

import org.jspecify.annotations.NullMarked;
