/** Checks and times one library, in a JVM of its own. */
@NullMarked
package dev.lockstep.perf.measure;

import org.jspecify.annotations.NullMarked;
