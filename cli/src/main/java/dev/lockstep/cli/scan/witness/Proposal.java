package dev.lockstep.cli.scan.witness;

/**
 * A witness that has not been tried yet.
 *
 * @param loop the same number for all proposals that aim at one loop of the pattern
 */
public record Proposal(Witness witness, int loop) {}
