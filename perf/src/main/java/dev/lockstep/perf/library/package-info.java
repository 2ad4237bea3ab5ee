/** The regex libraries that are compared, behind one interface. */
@NullMarked
package dev.lockstep.perf.library;

import org.jspecify.annotations.NullMarked;
