/** What is run: workloads, recorded calls, and the files that hold them. */
@NullMarked
package dev.lockstep.perf.workload;

import org.jspecify.annotations.NullMarked;
