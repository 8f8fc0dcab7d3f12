/** The instruction set: registers, the table of opcodes, and the binary encoding. */
@NullMarked
package weft.cpu.isa;

import org.jspecify.annotations.NullMarked;
