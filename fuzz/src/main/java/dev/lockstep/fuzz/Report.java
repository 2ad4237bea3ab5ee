package dev.lockstep.fuzz;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * What a run of the fuzzer has found.
 *
 * @param cases the number of cases; each is a pattern, a text and a sequence of calls
 * @param agreed for each peer, the cases that it answered as Lockstep did
 * @param skipped for each peer, the cases that it could not express, or was stopped on
 * @param departures the cases excused as each known kind of departure, named {@code peer/kind}
 * @param disagreements each unexplained disagreement, shrunk, as the source of a JUnit test
 */
public record Report(
    long cases,
    Duration elapsed,
    Map<String, Long> agreed,
    Map<String, Long> skipped,
    Map<String, Long> departures,
    List<String> disagreements) {}
