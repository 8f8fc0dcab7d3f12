/**
 * The page that {@code --html} writes: one file that plays an execution in a browser.
 *
 * <p>A {@link weft.views.page.Camera} turns the streams of events into frames, a {@link
 * weft.views.page.Film} keeps the latest of them, and {@link weft.views.page.Page} puts them as
 * JSON into a template. The template, the styles and the script are resources of this package.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.views.page;

import org.jspecify.annotations.NullMarked;
