/**
 * How processes talk to each other and to the user. The mailbox, the shared segment and the
 * keyboard are the lectures'. The rest lies beneath the C library's files, pipes and System V IPC,
 * and you can read the kernel without it.
 */
@NullMarked
package weft.kernel.ipc;

import org.jspecify.annotations.NullMarked;
