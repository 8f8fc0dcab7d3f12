/**
 * The assembler and the disassembler. Start at {@link weft.userland.asm.Assembler}, which lists the
 * passes; {@link weft.userland.asm.Directive} and {@link weft.userland.asm.Shorthand} are the
 * tables of what can be written beside the machine's own instructions.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.userland.asm;

import org.jspecify.annotations.NullMarked;
