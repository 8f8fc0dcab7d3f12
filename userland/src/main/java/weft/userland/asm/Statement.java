package weft.userland.asm;

import org.jspecify.annotations.Nullable;

/**
 * The start of a statement. Its operands stay as text until a pass needs them.
 *
 * @param head a mnemonic, a directive, or the name of a label
 * @param label the label that this statement defines, or null
 */
record Statement(Token head, @Nullable Symbol label) {}
