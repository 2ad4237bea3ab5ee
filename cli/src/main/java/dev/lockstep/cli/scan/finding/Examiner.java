package dev.lockstep.cli.scan.finding;

import dev.lockstep.cli.scan.proof.Prover;
import dev.lockstep.cli.scan.proof.Severity;
import dev.lockstep.cli.scan.proof.Verdict;
import dev.lockstep.cli.scan.proof.Watchdog;
import dev.lockstep.cli.scan.usage.Call;
import dev.lockstep.cli.scan.usage.Usage;
import dev.lockstep.cli.scan.witness.Effort;
import dev.lockstep.syntax.Parser;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.Node;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Takes one usage from its pattern to a proof, an explanation and a way out. */
public final class Examiner {
  /** The counted budgets end well within this, unless the JDK works without reading. */
  private static final Duration TIME_LIMIT = Duration.ofSeconds(20);

  private static final ParseOptions AS_THE_JDK_READS =
      ParseOptions.DEFAULTS.withBacktracking(true).withMaxRepeat(Integer.MAX_VALUE - 1);

  private final Usage usage;
  private final Watchdog watchdog;

  /** A finding that stands even if the search for its rewrite has to be abandoned. */
  private volatile @Nullable Outcome proved;

  private Examiner(Usage usage, Duration limit) {
    this.usage = usage;
    this.watchdog = new Watchdog(limit);
  }

  public static Outcome examine(Usage usage) {
    return examine(usage, TIME_LIMIT);
  }

  static Outcome examine(Usage usage, Duration limit) {
    Examiner examiner = new Examiner(usage, limit);
    try {
      return examiner.watchdog.run(Prover.STACK_BYTES, examiner::outcome);
    } catch (Effort.Exhausted exhausted) {
      Outcome proved = examiner.proved;
      return proved != null ? proved : new Outcome.Unknown(usage, exhausted.reason());
    }
  }

  private Outcome outcome() {
    try {
      Pattern unused = Pattern.compile(usage.regex(), usage.flags());
    } catch (PatternSyntaxException malformed) {
      return new Outcome.Invalid(usage, malformed.getDescription());
    } catch (IllegalArgumentException unknownFlags) {
      return new Outcome.Invalid(usage, String.valueOf(unknownFlags.getMessage()));
    }
    try {
      return outcome(parse(usage));
    } catch (Refusal refusal) {
      return new Outcome.Unknown(usage, "Lockstep does not read it: " + refusal.getMessage());
    } catch (StackOverflowError tooDeep) {
      return new Outcome.Unknown(usage, "it nests too deeply");
    }
  }

  /** The worst outcome of the calls, since a gate may let a lesser one pass. */
  private Outcome outcome(Node root) {
    Outcome outcome = new Outcome.NothingFound(usage);
    for (Call call : calls()) {
      Severity known = outcome instanceof Outcome.Finding found ? found.severity() : null;
      if (known != null && call == Call.FIND_ALL) {
        break;
      }
      Verdict verdict = new Prover(usage.withCall(call), root, watchdog).verdict();
      if (verdict instanceof Verdict.Harmful harm) {
        Severity severity = harm.proof().growth().severity();
        if (known == null || severity.compareTo(known) > 0) {
          outcome = finding(root, call, harm);
          proved = outcome;
        }
        if (severity == Severity.HIGH) {
          break;
        }
      } else if (known == null && verdict instanceof Verdict.Unknown unknown) {
        outcome = new Outcome.Unknown(usage, unknown.reason());
      }
    }
    return outcome;
  }

  /** A find does all that lookingAt does. A text that harms one find is the better witness. */
  private List<Call> calls() {
    return switch (usage.call()) {
      case COMPILE -> List.of(Call.FIND, Call.MATCHES, Call.FIND_ALL);
      case FIND_ALL -> List.of(Call.FIND, Call.FIND_ALL);
      default -> List.of(usage.call());
    };
  }

  private Outcome finding(Node root, Call call, Verdict.Harmful harm) {
    WrittenRepeats places = new WrittenRepeats(usage.regex(), usage.flags(), root);
    List<Span> marks = places.marks(harm.repeats());
    LockstepTrial lockstep = LockstepTrial.of(usage.withCall(call), harm.proof().text().toString());
    proved = new Outcome.Finding(usage, call, harm.proof(), marks, lockstep, null);
    String rewrite =
        PossessiveRewrite.of(usage.regex(), root, harm.repeats()::contains, places)
            .filter(regex -> cures(usage.withRegex(regex), call, harm))
            .orElse(null);
    return new Outcome.Finding(usage, call, harm.proof(), marks, lockstep, rewrite);
  }

  private boolean cures(Usage rewritten, Call harmed, Verdict.Harmful harm) {
    try {
      Node root = parse(rewritten);
      Prover quick = new Prover(rewritten.withCall(harmed), root, watchdog);
      return !quick.isThreatenedBy(harm.proof().text().witness())
          && calls().stream()
              .map(call -> new Prover(rewritten.withCall(call), root, watchdog).verdict())
              .allMatch(Verdict.NothingFound.class::isInstance);
    } catch (Refusal | PatternSyntaxException refused) {
      return false;
    }
  }

  static Node parse(Usage usage) {
    return Parser.parse(usage.regex(), usage.flags(), AS_THE_JDK_READS).root();
  }
}
