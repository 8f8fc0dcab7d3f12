/** Text for people: safe to print, measured in terminal columns, and laid out in tables. */
@NullMarked
package weft.views.text;

import org.jspecify.annotations.NullMarked;
