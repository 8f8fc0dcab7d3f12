/** The stream of events. Traces, statistics, timelines and reports are all views of it. */
@NullMarked
package weft.kernel.event;

import org.jspecify.annotations.NullMarked;
