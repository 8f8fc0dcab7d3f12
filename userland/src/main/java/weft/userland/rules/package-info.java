/**
 * Rules from outside: adds to an executable the code that watches {@code --exclusive} and its kin.
 * It reads only the instructions and the debug information, so it serves every source language.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.userland.rules;

import org.jspecify.annotations.NullMarked;
