/** JMH benchmarks of the machine and the kernel. */
@NullMarked
package weft.bench;

import org.jspecify.annotations.NullMarked;
