package dev.lockstep.cli.scan.finding;

import dev.lockstep.cli.scan.proof.Proof;
import dev.lockstep.cli.scan.proof.Severity;
import dev.lockstep.cli.scan.usage.Call;
import dev.lockstep.cli.scan.usage.Usage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the scan has to say of one usage. */
public sealed interface Outcome {
  Usage usage();

  /**
   * A text harms the JDK.
   *
   * @param call the call that was harmed, which is a guess if the usage does not name one
   * @param marks the repeats that the text goes round
   * @param rewrite a pattern that matches the same, and for which the scan finds nothing
   */
  record Finding(
      @Override Usage usage,
      Call call,
      Proof proof,
      List<Span> marks,
      LockstepTrial lockstep,
      @Nullable String rewrite)
      implements Outcome {
    public Severity severity() {
      return proof.growth().severity();
    }
  }

  /** Nothing is known, for a reason that continues "unknown, since". */
  record Unknown(@Override Usage usage, String reason) implements Outcome {}

  /** The JDK does not compile the pattern. */
  record Invalid(@Override Usage usage, String reason) implements Outcome {}

  /** The search was finished, and found no harm. */
  record NothingFound(@Override Usage usage) implements Outcome {}
}
