/** Views of a run's events: its output, trace, statistics, closing report and JSON. */
@NullMarked
package weft.shell.view;

import org.jspecify.annotations.NullMarked;
