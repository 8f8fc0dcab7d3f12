/** Views of a run's events: its output, trace, statistics, closing report and JSON. */
@NullMarked
package weft.views.report;

import org.jspecify.annotations.NullMarked;
