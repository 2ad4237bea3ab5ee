/**
 * The parts of the fuzzer that read the engine's own types. They are public for Lockstep's tests,
 * are no API, and change with the engine.
 */
package dev.lockstep.fuzz.internal;
