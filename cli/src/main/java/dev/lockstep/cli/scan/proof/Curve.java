package dev.lockstep.cli.scan.proof;

import dev.lockstep.cli.scan.witness.Witness;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The JDK's reads on ever longer texts of one witness, and what they predict. */
final class Curve {
  /** With this many reads the trend is clear, at a small part of the cost of a proof. */
  private static final long SETTLED_READS = Harm.READS / 80;

  /** A curve that jumps past this before it has settled is steep enough to need no more points. */
  private static final long STEEP_READS = 4 * SETTLED_READS;

  /** Up to this, what looks like a polynomial is one. */
  private static final double CLEAR_DEGREE = 4.2;

  private static final int FIRST_REPEATS = 4;
  private static final int NEVER = Integer.MAX_VALUE;

  /** A prediction needs two slopes. */
  private static final int POINTS_NEEDED = 3;

  private record Point(int repeats, long reads) {}

  private final Witness witness;
  private final Jdk jdk;
  private final int minLength;
  private final int mostRepeats;
  private final List<Point> points = new ArrayList<>();
  private boolean steep;
  private int repeatsToHarm = NEVER;
  private @Nullable Growth growth;

  /** Measures the first points. The JDK reads nothing of a text shorter than {@code minLength}. */
  Curve(Witness witness, Jdk jdk, int minLength) {
    this.witness = witness;
    this.jdk = jdk;
    this.minLength = minLength;
    this.mostRepeats = witness.repeatsWithin(Harm.MAX_CHARS);
    while (points.size() < POINTS_NEEDED && !steep && last().repeats() < mostRepeats) {
      extend();
    }
  }

  Witness witness() {
    return witness;
  }

  /** Equal for two curves that have behaved alike so far. */
  List<Object> signature() {
    long base = points.isEmpty() ? 0 : points.get(0).reads();
    List<Long> rises = points.stream().map(point -> point.reads() - base).toList();
    return List.of(rises, witness.length(1) - witness.length(0), steep ? witness : "");
  }

  boolean isPromising() {
    return repeatsToHarm != NEVER;
  }

  /** The predicted length of a harmful text, if the curve is promising. */
  int charsToHarm() {
    return witness.length(repeatsToHarm);
  }

  long reads() {
    return last().reads();
  }

  boolean isSettled() {
    return steep || reads() >= SETTLED_READS || last().repeats() >= mostRepeats;
  }

  /** Measures a text half as long again. */
  void extend() {
    int repeats =
        points.isEmpty()
            ? FIRST_REPEATS + witness.repeatsWithin(minLength)
            : last().repeats() + last().repeats() / 2;
    repeats = Math.min(repeats, mostRepeats);
    long reads = jdk.reads(witness.text(repeats), STEEP_READS);
    if (reads > STEEP_READS) {
      steep = true;
      repeatsToHarm = Math.min(Math.max(repeats, isPromising() ? repeatsToHarm : 0), mostRepeats);
    } else {
      add(repeats, reads);
    }
  }

  /** Runs the text that is predicted to do harm, and longer ones while that is still predicted. */
  Optional<Proof> prove() {
    int tried = 0;
    while (isPromising()) {
      Harm.Text text = Harm.textWith(repeatsToHarm, witness);
      if (text.length() <= tried || text.length() > Harm.MAX_CHARS) {
        break;
      }
      tried = text.length();
      String chars = text.toString();
      long began = Watchdog.nanos();
      long reads = jdk.reads(chars, Harm.READS);
      long nanos = Watchdog.nanos() - began;
      if (reads > Harm.READS) {
        return Optional.of(new Proof(growth(), text, Harm.READS, nanos));
      }
      int repeats = witness.repeatsWithin(text.length());
      if (repeats > last().repeats()) {
        add(repeats, reads);
      }
      if (points.size() < POINTS_NEEDED) {
        repeatsToHarm = repeats + 1;
      }
    }
    return Optional.empty();
  }

  /** The growth of a curve that has settled. */
  Growth growth() {
    if (growth == null) {
      double degree = points.size() < POINTS_NEEDED ? 1 : degreeAt(points, points.size() - 1);
      growth = steep || degree > CLEAR_DEGREE ? growthInSmallSteps() : polynomial(degree);
    }
    return growth;
  }

  /** A steep curve has too few points, so it is measured again from the first repeat. */
  private Growth growthInSmallSteps() {
    String suffix = witness.suffix();
    String filler = suffix.isEmpty() ? "\0" : suffix.substring(suffix.length() - 1);
    Witness padded = witness.endingIn(suffix + filler.repeat(minLength));
    List<Point> early = new ArrayList<>();
    for (int repeats = 1; repeats <= mostRepeats; repeats += Math.max(1, repeats / 4)) {
      long reads = jdk.reads(padded.text(repeats), 2 * STEEP_READS);
      if (reads > 2 * STEEP_READS) {
        break;
      }
      early.add(new Point(repeats, reads));
    }
    int last = early.size() - 1;
    if (last < POINTS_NEEDED) {
      return Growth.EXPONENTIAL;
    }
    int halfway = POINTS_NEEDED - 1;
    while (middleAt(early, halfway + 1) <= middleAt(early, last) / 2) {
      halfway++;
    }
    // The apparent degree of a polynomial levels off. That of an exponential grows with the length.
    double degree = degreeAt(early, last);
    double lengthening = middleAt(early, last) / middleAt(early, halfway);
    boolean rising = degree > degreeAt(early, halfway) * Math.sqrt(lengthening);
    return degree > CLEAR_DEGREE && rising ? Growth.EXPONENTIAL : polynomial(degree);
  }

  /** Lower terms hold the apparent degree a little below the true one. */
  private static Growth polynomial(double apparentDegree) {
    return Growth.polynomial((int) (apparentDegree + 0.7));
  }

  private Point last() {
    return points.isEmpty() ? new Point(0, 0) : points.get(points.size() - 1);
  }

  private void add(int repeats, long reads) {
    points.add(new Point(repeats, reads));
    growth = null;
    repeatsToHarm = points.size() < POINTS_NEEDED ? NEVER : predictRepeats();
  }

  private int predictRepeats() {
    int n = points.size();
    // Short texts predict roughly, so they get the benefit of the doubt.
    double doubt = reads() < SETTLED_READS ? 0.6 : 0.97;
    if (last().repeats() >= mostRepeats || slopeAt(points, n - 1) <= 0) {
      return NEVER;
    } else if (predictReads(mostRepeats) < doubt * Harm.READS) {
      return NEVER;
    }
    int low = last().repeats() + 1;
    int high = mostRepeats;
    while (low < high) {
      int middle = (low + high) >>> 1;
      // Aiming a little high is free, since the run is stopped, and a miss costs a whole run.
      if (predictReads(middle) >= 1.1 * Harm.READS) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return high;
  }

  /** The larger of a power and a parabola through the last points. */
  private double predictReads(int repeats) {
    int i = points.size() - 1;
    double at = last().repeats();
    double slope = slopeAt(points, i);
    double bend = (slope - slopeAt(points, i - 1)) / (at - points.get(i - 2).repeats());
    double parabola =
        (repeats - at) * (slope + Math.max(bend, 0) * (repeats - points.get(i - 1).repeats()));
    double degree = degreeAt(points, i);
    double middle = middleAt(points, i);
    double rise = Math.pow(repeats / middle, degree) - Math.pow(at / middle, degree);
    return reads() + Math.max(parabola, slope * middle / degree * rise);
  }

  /** The degree that the two slopes before a point show. Slopes cancel the cost of the prefix. */
  private static double degreeAt(List<Point> points, int i) {
    double steepening = slopeAt(points, i) / Math.max(slopeAt(points, i - 1), 1);
    double widening = middleAt(points, i) / middleAt(points, i - 1);
    return 1 + Math.log(Math.max(steepening, 1)) / Math.log(widening);
  }

  private static double slopeAt(List<Point> points, int i) {
    Point before = points.get(i - 1);
    Point after = points.get(i);
    return (double) (after.reads() - before.reads()) / (after.repeats() - before.repeats());
  }

  private static double middleAt(List<Point> points, int i) {
    return (points.get(i - 1).repeats() + points.get(i).repeats()) / 2.0;
  }
}
