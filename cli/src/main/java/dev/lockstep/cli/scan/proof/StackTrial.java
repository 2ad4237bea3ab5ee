package dev.lockstep.cli.scan.proof;

import dev.lockstep.cli.scan.witness.Witness;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Looks for a text that overflows the JDK's stack. A frame shrinks severalfold once the JIT has
 * compiled its method, so an overflow alone would come and go between runs. A witness must also
 * nest more calls than the stack holds of the smallest frames.
 */
final class StackTrial {
  /** The least that a frame took on average, in JVMs that had run nothing but one pattern. */
  private static final int SMALL_FRAME_BYTES = 24;

  /** Interpreted ones take about this. */
  private static final int LARGE_FRAME_BYTES = 100;

  private static final int SAMPLE_REPEATS = 8;
  private static final long SAMPLE_READS = 100_000;

  /** The deepest of so many witnesses is tried before more are measured. */
  private static final int BATCH = 32;

  private record Candidate(Witness witness, double framesPerRepeat) {
    double framesPerChar() {
      return framesPerRepeat / (witness.length(1) - witness.length(0));
    }

    double framesOf(Harm.Text text) {
      return framesPerRepeat * witness.repeatsWithin(text.length());
    }
  }

  /** Notes how deep the stack is when one index is read. */
  private static final class Sounding extends CountedText {
    private final int index;
    private int soundingsLeft = 4;
    private long deepest;

    Sounding(String text, int index) {
      super(text, SAMPLE_READS);
      this.index = index;
    }

    @Override
    public char charAt(int at) {
      if (at == index && soundingsLeft-- > 0) {
        deepest = Math.max(deepest, StackWalker.getInstance().walk(Stream::count));
      }
      return super.charAt(at);
    }
  }

  private final Jdk jdk;
  private final Watchdog watchdog;
  private final int minLength;
  private boolean doubtful;

  StackTrial(Jdk jdk, Watchdog watchdog, int minLength) {
    this.jdk = jdk;
    this.watchdog = watchdog;
    this.minLength = minLength;
  }

  /** Whether a text was seen to nest deeply enough to overflow in some JVMs, and not in all. */
  boolean isDoubtful() {
    return doubtful;
  }

  Optional<Proof> prove(Stream<Witness> witnesses) {
    Optional<Proof> proof = Optional.empty();
    for (Iterator<Witness> rest = witnesses.iterator(); proof.isEmpty() && rest.hasNext(); ) {
      List<Candidate> batch = new ArrayList<>();
      while (batch.size() < BATCH && rest.hasNext()) {
        Witness witness = rest.next();
        batch.add(new Candidate(witness, framesPerRepeat(witness)));
      }
      batch.removeIf(candidate -> candidate.framesPerRepeat() <= 0);
      batch.sort(Comparator.comparingDouble(Candidate::framesPerChar).reversed());
      proof = proveAny(batch);
    }
    return proof;
  }

  private Optional<Proof> proveAny(List<Candidate> deepestFirst) {
    for (Candidate candidate : deepestFirst) {
      double frames = (double) Harm.STACK_BYTES / SMALL_FRAME_BYTES;
      int repeats = (int) Math.ceil(frames / candidate.framesPerRepeat());
      Harm.Text text = Harm.textWith(repeats, candidate.witness());
      if (candidate.framesOf(text) * LARGE_FRAME_BYTES < Harm.STACK_BYTES) {
        break;
      } else if (!staysDeep(candidate, text)) {
        continue;
      } else if (candidate.framesOf(text) < frames) {
        doubtful = true;
        break;
      }
      Optional<Proof> proof = watchdog.run(Harm.STACK_BYTES, () -> overflow(text));
      if (proof.isPresent()) {
        return proof;
      }
    }
    return Optional.empty();
  }

  /** Whether the nesting goes on past the samples, as it does not in a count such as {1,20}. */
  private boolean staysDeep(Candidate candidate, Harm.Text text) {
    int repeats = candidate.witness().repeatsWithin(text.length()) / 8;
    return depth(candidate.witness(), repeats, repeats) > candidate.framesPerRepeat() * repeats / 2;
  }

  private Optional<Proof> overflow(Harm.Text text) {
    CountedText counted = new CountedText(text.toString(), Harm.READS);
    long began = Watchdog.nanos();
    return text.length() <= Harm.MAX_CHARS && jdk.overflows(counted)
        ? Optional.of(new Proof(Growth.STACK, text, counted.reads(), Watchdog.nanos() - began))
        : Optional.empty();
  }

  private double framesPerRepeat(Witness witness) {
    int repeats = 2 * SAMPLE_REPEATS + witness.repeatsWithin(minLength);
    long shallow = depth(witness, SAMPLE_REPEATS, repeats);
    long deep = shallow == 0 ? 0 : depth(witness, 2 * SAMPLE_REPEATS, repeats);
    return (double) (deep - shallow) / SAMPLE_REPEATS;
  }

  /** The depth at the end of one repeat, in a text of some more; 0 if that is never read. */
  private long depth(Witness witness, int repeat, int repeats) {
    Sounding text = new Sounding(witness.text(repeats + 2), witness.length(repeat) - 1);
    boolean unused = jdk.overflows(text);
    return text.deepest;
  }
}
