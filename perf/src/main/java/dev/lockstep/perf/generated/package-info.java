/** The built-in workloads, made up from a fixed seed. */
@NullMarked
package dev.lockstep.perf.generated;

import org.jspecify.annotations.NullMarked;
