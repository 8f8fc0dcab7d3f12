/** Physical memory, segments, address spaces and store buffers. */
@NullMarked
package weft.cpu.memory;

import org.jspecify.annotations.NullMarked;
