package dev.lockstep.fuzz.internal.campaign;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Report;
import dev.lockstep.fuzz.internal.Tunings;
import dev.lockstep.fuzz.internal.foreign.EnginePeer;
import dev.lockstep.fuzz.internal.generate.CaseKinds;
import dev.lockstep.fuzz.internal.generate.Dice;
import dev.lockstep.fuzz.internal.generate.TextGenerator;
import dev.lockstep.fuzz.internal.generate.Variants;
import dev.lockstep.fuzz.internal.trial.CallGenerator;
import dev.lockstep.fuzz.internal.trial.CallRun;
import dev.lockstep.fuzz.internal.trial.Peer;
import dev.lockstep.fuzz.internal.trial.TunedPattern;
import dev.lockstep.fuzz.internal.trial.Verdict;
import dev.lockstep.syntax.tree.Tree;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * The state of one run of the fuzzer. Cases come in batches that share a pattern, so that the
 * pattern warms up as it does in use. A batch depends only on its seed, which also gives the next.
 */
public final class Campaign {
  private static final int BATCH_SIZE = 16;

  /** Up to one that a window serves before the DFA, and that a text can still hold twice. */
  private static final List<Integer> LARGE_COUNTS = List.of(12, 41, 70, 260);

  private static final int MAX_RAISED_COST = 5_000;

  private final List<Peer> peers;
  private final List<Syntax> syntaxes;
  private final BiFunction<Dice, Syntax, Case> patterns;
  private final Predicate<Case> wanted;
  private final long began = System.nanoTime();
  private final Map<String, Long> agreed = new TreeMap<>();
  private final Map<String, Long> skipped = new TreeMap<>();
  private final Map<String, Long> departures = new TreeMap<>();
  private final List<String> disagreements = new ArrayList<>();
  private final Set<String> distinct = new HashSet<>();
  private long seed;
  private long cases;
  private int failedBatches;

  public Campaign(
      List<Peer> peers,
      List<Syntax> syntaxes,
      BiFunction<Dice, Syntax, Case> patterns,
      Predicate<Case> wanted,
      long seed) {
    this.wanted = wanted;
    this.patterns = patterns;
    this.peers = peers;
    this.syntaxes = syntaxes;
    this.seed = seed;
  }

  public long cases() {
    return cases;
  }

  public int failedBatches() {
    return failedBatches;
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }

  public void runBatch(long mostCases) {
    Dice dice = new Dice(seed);
    long nextSeed = dice.nextSeed();
    Syntax syntax = dice.pick(syntaxes);
    List<Peer> readers =
        peers.stream().filter(peer -> peer.syntax().orElse(syntax) == syntax).toList();
    boolean findFirst = readers.stream().anyMatch(EnginePeer.class::isInstance);
    Case drawn = CaseKinds.first(() -> patterns.apply(dice, syntax), wanted);
    // Other engines refuse large counts by rules of their own.
    Case pattern = !findFirst && dice.oneIn(4) ? withLargeCounts(drawn, dice) : drawn;
    TunedPattern subject = new TunedPattern(pattern, dice.pick(Tunings.NAMES));

    List<CallRun> runs = new ArrayList<>();
    while (runs.size() < Math.min(subject.tree() == null ? 1 : BATCH_SIZE, mostCases)) {
      CallRun run =
          new CallRun(subject, TextGenerator.text(dice, subject.source.regex(), subject.tree()));
      CallGenerator.drive(dice, run, findFirst);
      runs.add(run);
    }
    Optional<Disagreement> first = Optional.empty();
    for (Peer peer : readers) {
      List<Verdict> verdicts = peer.judge(runs);
      for (int i = 0; i < runs.size(); i++) {
        count(peer, verdicts.get(i));
        if (first.isEmpty() && verdicts.get(i) instanceof Verdict.Disagreed disagreed) {
          first = Optional.of(new Disagreement(peer, runs.get(i), disagreed));
        }
      }
    }
    first.ifPresent(this::record);
    cases += runs.size();
    seed = nextSeed;
  }

  private Case withLargeCounts(Case drawn, Dice dice) {
    Case raised = Variants.withCounts(drawn, dice, LARGE_COUNTS);
    Tree tree = CaseKinds.tree(raised);
    return tree != null && tree.facts().cost() <= MAX_RAISED_COST && wanted.test(raised)
        ? raised
        : drawn;
  }

  private void count(Peer peer, Verdict verdict) {
    if (verdict instanceof Verdict.Excused excused) {
      departures.merge(peer.name() + "/" + excused.kind(), 1L, Long::sum);
    } else if (verdict instanceof Verdict.Plain && !(peer instanceof Promises)) {
      (verdict == Verdict.Plain.AGREED ? agreed : skipped).merge(peer.name(), 1L, Long::sum);
    }
  }

  private void record(Disagreement found) {
    failedBatches++;
    Optional<Disagreement> shrunk = found.shrunk(wanted);
    Disagreement shown = shrunk.orElse(found);
    if (!distinct.add(identity(shown))) {
      return;
    }
    List<String> comments = new ArrayList<>();
    comments.add(
        "Against %s, %s syntax, tuning %s. To repeat: --seed %d --cases %d"
            .formatted(
                found.peer().name(),
                found.run().source.syntax().name().toLowerCase(Locale.ROOT),
                found.run().subject.tuning,
                seed,
                BATCH_SIZE));
    if (shrunk.isEmpty()) {
      comments.add("This fails only after the earlier cases of its seed have warmed the pattern.");
    }
    disagreements.add(TestWriter.write(shown, "seed" + Long.toHexString(seed), comments));
  }

  /** A test without its comments, since the frames of one stack overflow vary. */
  private static String identity(Disagreement disagreement) {
    return TestWriter.write(disagreement, "", List.of()).replaceAll("(?m)^ *// .*\n", "");
  }

  public Report report() {
    return new Report(
        cases,
        elapsed(),
        copy(agreed),
        copy(skipped),
        copy(departures),
        List.copyOf(disagreements));
  }

  private static Map<String, Long> copy(Map<String, Long> counts) {
    return Collections.unmodifiableMap(new TreeMap<>(counts));
  }
}
