/**
 * The fuzzer's parts. They are public for Lockstep's tests, are no API, and change with the engine.
 *
 * <p>{@code generate} makes cases, {@code trial} runs one on an engine, {@code oracle} gives the
 * right answer, {@code jdk} and {@code foreign} know the other engines and where they differ, and
 * {@code campaign} runs many cases and shrinks what fails.
 */
package dev.lockstep.fuzz.internal;
