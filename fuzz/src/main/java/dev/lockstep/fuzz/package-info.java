/**
 * A differential fuzzer for regex engines. {@link dev.lockstep.fuzz.Fuzzer} runs it, {@link
 * dev.lockstep.fuzz.Engine} adapts an engine to it, and {@link dev.lockstep.fuzz.Cases} offers its
 * generators to jqwik properties.
 */
package dev.lockstep.fuzz;
