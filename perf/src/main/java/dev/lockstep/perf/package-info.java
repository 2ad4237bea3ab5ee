/**
 * Benchmarks. A {@link dev.lockstep.perf.Suite} picks workloads and contenders, and {@link
 * dev.lockstep.perf.Bench} measures each contender in a JVM of its own, so that none is compiled
 * with another's profile.
 */
@NullMarked
package dev.lockstep.perf;

import org.jspecify.annotations.NullMarked;
