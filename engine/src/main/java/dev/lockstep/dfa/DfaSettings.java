package dev.lockstep.dfa;

/**
 * How a forward DFA works.
 *
 * @param mayGiveUp whether it gives up when its cache thrashes, or goes on at O(m) a character
 * @param traceLength the most events that its trace keeps, a power of two; 0 for no trace
 * @param skipsLoops whether it has a faster loop for states that stay as they are
 */
public record DfaSettings(boolean mayGiveUp, int traceLength, boolean skipsLoops) {}
