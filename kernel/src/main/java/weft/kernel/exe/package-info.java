/** Executables: code and data, with the names and source lines that reports speak in. */
@NullMarked
package weft.kernel.exe;

import org.jspecify.annotations.NullMarked;
