package dev.lockstep.cli.find;

import dev.lockstep.Pattern;
import dev.lockstep.Utf8Matcher;
import dev.lockstep.cli.lines.LinePatterns;
import java.util.BitSet;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The matches in one line, from left to right and without overlap. Between patterns the rule is
 * grep's: the leftmost match wins, then the longest.
 */
final class MatchesWithinLine implements LineMatches {
  /** A pattern's matcher, standing on a match. Its offsets count from the line's start. */
  record Match(@Override int pattern, @Override Pattern written, Utf8Matcher matcher)
      implements LineMatch, Comparable<Match> {
    @Override
    public int groupCount() {
      return matcher.groupCount();
    }

    @Override
    public int start(int group) {
      return matcher.start(group);
    }

    @Override
    public int end(int group) {
      return matcher.end(group);
    }

    @Override
    public int compareTo(Match other) {
      int order = Integer.compare(matcher.start(), other.matcher.start());
      order = order != 0 ? order : Integer.compare(other.matcher.end(), matcher.end());
      return order != 0 ? order : Integer.compare(pattern, other.pattern);
    }
  }

  /** The limit on rescanning was reached. */
  static final class TooMuchOverlap extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooMuchOverlap() {
      super("the patterns' matches overlap too much to be told apart; join them with |");
    }
  }

  // A match that another cuts into is sought again, which could take quadratic time. The limit is
  // far above what real patterns need.
  private static final long RESCAN_BASE = 1 << 24;
  private static final long RESCAN_PER_BYTE = 256;

  private final LinePatterns patterns;
  private final PriorityQueue<Match> waiting = new PriorityQueue<>();
  private @Nullable Match current;
  private long rescanAllowance;

  MatchesWithinLine(LinePatterns patterns) {
    this.patterns = patterns;
  }

  /** Moves to the line with the given text, and says whether it has a match. */
  boolean reset(byte[] bytes, int start, int end) {
    waiting.clear();
    current = null;
    rescanAllowance = RESCAN_BASE + RESCAN_PER_BYTE * (end - start);
    BitSet present = patterns.thatMayMatch(bytes, start, end);
    for (int i = present.nextSetBit(0); i >= 0; i = present.nextSetBit(i + 1)) {
      Utf8Matcher matcher = patterns.matcher(i, bytes, start, end);
      if (matcher.find()) {
        waiting.add(new Match(i, patterns.get(i), matcher));
      }
    }
    return !waiting.isEmpty();
  }

  @Override
  public @Nullable LineMatch next() {
    if (current != null) {
      dropOverlapping(current.matcher.start(), current.matcher.end());
      if (current.matcher.find()) {
        waiting.add(current);
      }
    }
    current = waiting.poll();
    return current;
  }

  private void dropOverlapping(int start, int end) {
    while (!waiting.isEmpty() && waiting.element().matcher.start() < Math.max(end, start + 1)) {
      Match loser = waiting.remove();
      int beyond = loser.matcher.end() - end;
      rescanAllowance -= Math.max(beyond, 0);
      if (rescanAllowance < 0) {
        throw new TooMuchOverlap();
      }
      if (beyond > 0 ? loser.matcher.find(end) : loser.matcher.find()) {
        waiting.add(loser);
      }
    }
  }
}
