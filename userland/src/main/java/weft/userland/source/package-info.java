/** Source text as people save it, and the messages that point into it. */
@NullMarked
package weft.userland.source;

import org.jspecify.annotations.NullMarked;
