/**
 * Source text as people save it, and the messages that point into it.
 *
 * <p>This package is internal, and may change in any release. Only {@link
 * weft.userland.source.BuildException}, {@link weft.userland.source.Diagnostic} and {@link
 * weft.userland.source.Source} are released.
 */
@NullMarked
package weft.userland.source;

import org.jspecify.annotations.NullMarked;
