/** Benchmarks that time two ways to the same answer in alternating slices. */
@NullMarked
package dev.lockstep.perf.duel;

import org.jspecify.annotations.NullMarked;
