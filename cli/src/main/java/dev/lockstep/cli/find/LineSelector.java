package dev.lockstep.cli.find;

import dev.lockstep.MatchLimitException;
import dev.lockstep.cli.input.Block;
import dev.lockstep.cli.input.Blocks;
import dev.lockstep.cli.lines.BlockFilter;
import dev.lockstep.cli.lines.LinePatterns;
import dev.lockstep.cli.terminal.Failures;
import java.io.IOException;

/** Selects the lines of a file that match, or those that do not. */
final class LineSelector implements Selector {
  private final LinePatterns patterns;
  private final BlockFilter filter;
  private final boolean inverted;
  private final boolean needsMatches;
  private final MatchesWithinLine matches;

  /** Unless {@code needsMatches}, lines are handed on without their matches, which is quicker. */
  LineSelector(LinePatterns patterns, BlockFilter filter, boolean inverted, boolean needsMatches) {
    this.patterns = patterns;
    this.filter = filter;
    this.inverted = inverted;
    this.needsMatches = needsMatches && !inverted;
    this.matches = new MatchesWithinLine(patterns);
  }

  @Override
  public Blocks open(Blocks file) {
    return file;
  }

  @Override
  public long select(Block block, long limit, SelectedLines lines) throws IOException {
    if (limit == 0) {
      return 0;
    }
    long selected = 0;
    filter.scan(block);
    int candidate = filter.nextCandidate(block, 0);
    int start = inverted ? 0 : candidate;
    try {
      while (start < block.length() && selected < limit) {
        int end = block.lineEnd(start);
        boolean found = start == candidate && hasMatch(block.bytes(), start, end);
        if (found != inverted) {
          selected++;
          lines.accept(block, start, end, matches);
        }
        int next = block.nextLine(end);
        candidate = candidate < next ? filter.nextCandidate(block, next) : candidate;
        start = inverted ? next : candidate;
      }
    } catch (MatchLimitException | MatchesWithinLine.TooMuchOverlap | OutOfMemoryError failure) {
      throw Failures.atLine(block.lineNumber(start), failure);
    }
    return selected;
  }

  private boolean hasMatch(byte[] bytes, int start, int end) {
    if (needsMatches) {
      return matches.reset(bytes, start, end);
    }
    return (filter.hasProved(end) && patterns.takesAnyPart())
        || patterns.anyMatches(bytes, start, end);
  }
}
