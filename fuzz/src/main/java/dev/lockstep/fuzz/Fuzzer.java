package dev.lockstep.fuzz;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.internal.campaign.Campaign;
import dev.lockstep.fuzz.internal.campaign.OraclePeer;
import dev.lockstep.fuzz.internal.campaign.Promises;
import dev.lockstep.fuzz.internal.foreign.EnginePeer;
import dev.lockstep.fuzz.internal.foreign.JoniEngine;
import dev.lockstep.fuzz.internal.foreign.NodeEngine;
import dev.lockstep.fuzz.internal.foreign.Pcre2Engine;
import dev.lockstep.fuzz.internal.foreign.PerlEngine;
import dev.lockstep.fuzz.internal.foreign.Re2jEngine;
import dev.lockstep.fuzz.internal.generate.CaseKinds;
import dev.lockstep.fuzz.internal.generate.Dice;
import dev.lockstep.fuzz.internal.generate.PatternGenerator;
import dev.lockstep.fuzz.internal.jdk.JdkPeer;
import dev.lockstep.fuzz.internal.trial.Peer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Compares Lockstep with other engines on generated patterns, texts and sequences of calls.
 *
 * <pre>{@code
 * Report report = new Fuzzer().against(new MyEngine()).seed(1).cases(100_000).run();
 * report.disagreements().forEach(System.out::println);
 * }</pre>
 *
 * <p>The same settings give the same cases. A run ends early once ten patterns have shown a
 * disagreement.
 */
public final class Fuzzer {
  private static final long DEFAULT_CASES = 100_000;
  private static final int MAX_FAILURES = 10;
  private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(1);

  private final Map<String, Supplier<Peer>> peers = new LinkedHashMap<>();
  private @Nullable Syntax syntax;
  private BiFunction<Dice, Syntax, Case> patterns = PatternGenerator::any;
  private Predicate<Case> wanted = c -> true;
  private long seed;
  private @Nullable Long cases;
  private @Nullable Duration time;
  private Consumer<Report> listener = report -> {};

  /** A fuzzer with seed 0 that runs 100,000 cases of Java syntax against the JDK and the oracle. */
  public Fuzzer() {}

  /**
   * Adds a built-in peer: {@code jdk}, {@code re2j}, {@code joni}, {@code pcre2}, {@code perl},
   * {@code node} or {@code oracle}. Unless the syntax is set to {@code ECMASCRIPT}, {@code node}
   * runs with the {@code u} flag. With no peer added, a run is against the oracle and the engine
   * that the syntax is named after.
   *
   * @throws IllegalArgumentException if no peer has this name
   */
  public Fuzzer against(String name) {
    peers.put(name, builtIn(name));
    return this;
  }

  /**
   * Adds an engine as a peer. A run closes it when it ends. The test for a disagreement calls this
   * engine, unless the oracle sides against Lockstep.
   */
  public Fuzzer against(Engine engine) {
    peers.put(engine.name(), () -> EnginePeer.onTrial(engine));
    return this;
  }

  private Supplier<Peer> builtIn(String name) {
    return switch (name) {
      case "jdk" -> JdkPeer::new;
      case "joni" -> () -> new EnginePeer(new JoniEngine());
      case "node" ->
          () ->
              new EnginePeer(
                  new NodeEngine(
                      syntax == Syntax.ECMASCRIPT ? Syntax.ECMASCRIPT : Syntax.ECMASCRIPT_UNICODE));
      case "oracle" -> OraclePeer::new;
      case "pcre2" -> () -> new EnginePeer(new Pcre2Engine());
      case "perl" -> () -> new EnginePeer(new PerlEngine());
      case "re2j" -> () -> new EnginePeer(new Re2jEngine());
      default ->
          throw new IllegalArgumentException(
              "no peer is named '"
                  + name
                  + "'; choose from jdk, re2j, joni, pcre2, perl, node, oracle");
    };
  }

  private static List<String> defaultPeers(Syntax syntax) {
    return switch (syntax) {
      case JAVA -> List.of("oracle", "jdk");
      case RE2 -> List.of("oracle", "re2j");
      case PCRE -> List.of("oracle", "pcre2");
      case PERL -> List.of("oracle", "perl");
      case ECMASCRIPT, ECMASCRIPT_UNICODE -> List.of("oracle", "node");
      case ONIGURUMA -> List.of("oracle", "joni");
    };
  }

  /** Sets the syntax. Unless it is set, each peer gets patterns of its own syntax. */
  public Fuzzer syntax(Syntax syntax) {
    this.syntax = Objects.requireNonNull(syntax);
    return this;
  }

  /**
   * Keeps to the patterns that a test accepts, in generating and in shrinking. The test gets each
   * pattern and its flags with an empty text. If there are several, a pattern must pass all.
   *
   * @see Construct#noneOf
   */
  public Fuzzer filter(Predicate<Case> patterns) {
    wanted = wanted.and(patterns);
    return this;
  }

  /** Keeps to patterns whose backreferences run in linear time. */
  Fuzzer onlySmallBackreferences() {
    patterns =
        (dice, of) ->
            CaseKinds.first(
                dice, d -> PatternGenerator.referring(d, of), CaseKinds::hasSmallBackreference);
    return this;
  }

  /** Sets the seed of the first case. */
  public Fuzzer seed(long seed) {
    this.seed = seed;
    return this;
  }

  /**
   * Ends the run after this many cases.
   *
   * @throws IllegalArgumentException if the number is not positive
   */
  public Fuzzer cases(long cases) {
    if (cases <= 0) {
      throw new IllegalArgumentException("the number of cases must be positive, not " + cases);
    }
    this.cases = cases;
    return this;
  }

  /**
   * Ends the run after this long.
   *
   * @throws IllegalArgumentException if the time is not positive
   */
  public Fuzzer time(Duration time) {
    if (time.isNegative() || time.isZero()) {
      throw new IllegalArgumentException("the time must be positive");
    }
    this.time = time;
    return this;
  }

  /** Hands the report so far to a listener about once a second. */
  public Fuzzer onProgress(Consumer<Report> listener) {
    this.listener = Objects.requireNonNull(listener);
    return this;
  }

  /**
   * Runs on the calling thread.
   *
   * @throws IllegalArgumentException if a peer is not installed, or does not read the syntax that
   *     was set, or if the filter accepts next to no pattern
   */
  public Report run() {
    Syntax fallback = Objects.requireNonNullElse(syntax, Syntax.JAVA);
    List<Peer> open = new ArrayList<>(List.of(new Promises()));
    try {
      if (peers.isEmpty()) {
        defaultPeers(fallback).forEach(name -> open.add(builtIn(name).get()));
      }
      peers.values().forEach(peer -> open.add(peer.get()));
      open.forEach(this::checkSyntax);
      List<Syntax> syntaxes =
          open.stream().flatMap(peer -> peer.syntax().stream()).distinct().sorted().toList();
      return run(
          new Campaign(
              open, syntaxes.isEmpty() ? List.of(fallback) : syntaxes, patterns, wanted, seed));
    } finally {
      open.forEach(Peer::close);
    }
  }

  private Report run(Campaign campaign) {
    long limit = cases != null ? cases : time != null ? Long.MAX_VALUE : DEFAULT_CASES;
    Duration nextProgress = PROGRESS_INTERVAL;
    while (campaign.cases() < limit && campaign.failedBatches() < MAX_FAILURES) {
      campaign.runBatch(limit - campaign.cases());
      Duration elapsed = campaign.elapsed();
      if (time != null && elapsed.compareTo(time) >= 0) {
        break;
      } else if (elapsed.compareTo(nextProgress) >= 0) {
        listener.accept(campaign.report());
        nextProgress = elapsed.plus(PROGRESS_INTERVAL);
      }
    }
    return campaign.report();
  }

  private void checkSyntax(Peer peer) {
    if (syntax != null && peer.syntax().orElse(syntax) != syntax) {
      throw new IllegalArgumentException(
          peer.name() + " does not read " + syntax.name().toLowerCase(Locale.ROOT) + " syntax");
    }
  }
}
