package dev.lockstep.cli.scan.proof;

import dev.lockstep.cli.scan.usage.Usage;
import dev.lockstep.cli.scan.witness.Effort;
import dev.lockstep.cli.scan.witness.Proposal;
import dev.lockstep.cli.scan.witness.Proposer;
import dev.lockstep.cli.scan.witness.Witness;
import dev.lockstep.syntax.tree.Node;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Tries the witnesses proposed for one pattern on the JDK, until one is proved. It needs a deep
 * stack, on which reads can be counted whether or not a usual one would have overflowed.
 */
public final class Prover {
  /** The stack to run on. Only what is used of it is backed by memory. */
  public static final long STACK_BYTES = 256L << 20;

  private final Usage usage;
  private final Node root;
  private final Jdk jdk;
  private final int minLength;
  private final StackTrial stack;
  private final Set<Witness> tried = new HashSet<>();

  /** Throws the JDK's exception if that refuses the pattern, whose tree {@code root} is. */
  public Prover(Usage usage, Node root, Watchdog watchdog) {
    this.usage = usage;
    this.root = root;
    this.jdk = new Jdk(usage, watchdog);
    this.minLength =
        usage.call().searches() ? Math.min(root.facts().minLength(), Harm.MAX_CHARS) : 0;
    this.stack = new StackTrial(jdk, watchdog, minLength);
  }

  public Verdict verdict() {
    boolean complete = true;
    try {
      for (Supplier<Proposer> reading : Proposer.of(root, usage.call())) {
        Proposer proposer = reading.get();
        Optional<Proof> proof = proveLikely(proposer).or(() -> proveVaried(proposer));
        if (proof.isPresent()) {
          return new Verdict.Harmful(proof.get(), repeatsOf(proof.get(), proposer));
        }
        complete &= proposer.isComplete();
      }
    } catch (Effort.Exhausted exhausted) {
      return new Verdict.Unknown(exhausted.reason());
    }
    if (stack.isDoubtful()) {
      return new Verdict.Unknown("whether it overflows the stack depends on the JIT");
    }
    return complete ? new Verdict.NothingFound() : new Verdict.Unknown(Proposer.TOO_LARGE);
  }

  /** Whether a witness is on course to read too much. This costs far less than a proof. */
  public boolean isThreatenedBy(Witness witness) {
    return contest(Stream.of(new Proposal(witness, 0))).nextWinner().isPresent();
  }

  private static Set<Node.Repeat> repeatsOf(Proof proof, Proposer proposer) {
    try {
      return proposer.repeatsTurnedBy(proof.text().witness());
    } catch (Effort.Exhausted exhausted) {
      return Set.of(); // The proof stands without its explanation.
    }
  }

  private Optional<Proof> proveLikely(Proposer proposer) {
    Contest contest = contest(proposer.likely());
    Optional<Curve> winner = contest.nextWinner();
    Optional<Curve> steepest = winner.map(curve -> steepened(curve, proposer));
    // The most severe harm is the one to report, and an overflow lies between the two others.
    return steepest
        .filter(curve -> curve.growth().severity() == Severity.HIGH)
        .flatMap(Curve::prove)
        .or(() -> stack.prove(proposer.deepening()))
        .or(() -> winner.flatMap(Curve::prove))
        .or(() -> proveAny(contest));
  }

  private Optional<Proof> proveVaried(Proposer proposer) {
    return proveAny(contest(proposer.varied()));
  }

  private static Optional<Proof> proveAny(Contest contest) {
    while (true) {
      Optional<Curve> winner = contest.nextWinner();
      Optional<Proof> proof = winner.flatMap(Curve::prove);
      if (winner.isEmpty() || proof.isPresent()) {
        return proof;
      }
    }
  }

  /** The witness with a second repeated piece, if that halves the length that does harm. */
  private Curve steepened(Curve curve, Proposer proposer) {
    return curve.growth().severity() == Severity.HIGH
        ? curve
        : contest(proposer.continuing(curve.witness()))
            .winnerOfOneHeat(curve.charsToHarm() / 2)
            .orElse(curve);
  }

  private Contest contest(Stream<Proposal> proposals) {
    return new Contest(proposals, jdk, minLength, tried);
  }
}
