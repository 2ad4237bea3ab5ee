package dev.lockstep.cli.scan.proof;

/**
 * A text that has harmed the running JDK.
 *
 * @param reads the characters that it had read when it was stopped or overflowed
 * @param nanos the processor time that this took
 */
public record Proof(Growth growth, Harm.Text text, long reads, long nanos) {}
