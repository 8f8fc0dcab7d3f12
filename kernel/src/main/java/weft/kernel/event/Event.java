package weft.kernel.event;

import weft.cpu.Machine;
import weft.kernel.exe.SourceLine;

/**
 * Something that one thread did, or that happened to it.
 *
 * @param time in cycles; one core can be up to {@link Machine#WINDOW} cycles ahead of another, so
 *     times can step back by that much. The order of the stream is the true order.
 * @param core the core that the thread is on, or -1
 * @param line where the thread is in its source
 */
public record Event(long time, int core, ThreadLabel thread, SourceLine line, Detail detail) {}
