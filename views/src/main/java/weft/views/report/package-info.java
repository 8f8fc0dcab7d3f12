/**
 * Views of a run's events: its output, trace, statistics, closing report and JSON.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.views.report;

import org.jspecify.annotations.NullMarked;
