package dev.lockstep.cli.find;

import dev.lockstep.MatchLimitException;
import dev.lockstep.cli.input.Block;
import dev.lockstep.cli.input.TextInput;
import dev.lockstep.cli.lines.BlockFilter;
import dev.lockstep.cli.lines.LinePatterns;
import dev.lockstep.cli.terminal.Failures;
import dev.lockstep.cli.terminal.Terminal;
import java.io.IOException;

/** Selects the lines of one file. */
final class FileSearch {
  /** Takes a selected line, and says whether to go on. */
  interface LineConsumer {
    boolean accept(Block block, int start, int end, LineMatches matches) throws IOException;
  }

  private final LinePatterns patterns;
  private final BlockFilter filter;
  private final boolean inverted;
  private final boolean needsMatches;
  private final LineMatches matches;
  private final Terminal terminal;

  /** Unless {@code needsMatches}, a consumer is given no matches, which is quicker. */
  FileSearch(
      LinePatterns patterns,
      BlockFilter filter,
      boolean inverted,
      boolean needsMatches,
      Terminal terminal) {
    this.needsMatches = needsMatches;
    this.matches = new LineMatches(patterns);
    this.patterns = patterns;
    this.filter = filter;
    this.inverted = inverted;
    this.terminal = terminal;
  }

  /** Hands each selected line to the consumer, and returns how many there were. */
  long select(TextInput input, LineConsumer consumer) throws IOException {
    long selected = 0;
    for (Block block = input.next(); block != null; block = input.next()) {
      filter.scan(block);
      int candidate = filter.nextCandidate(block, 0);
      int start = inverted ? 0 : candidate;
      try {
        while (start < block.length()) {
          int end = block.lineEnd(start);
          boolean found = start == candidate && hasMatch(block.bytes(), start, end);
          if (found != inverted) {
            selected++;
            if (!consumer.accept(block, start, end, matches)) {
              return selected;
            }
          }
          int next = block.nextLine(end);
          candidate = candidate < next ? filter.nextCandidate(block, next) : candidate;
          start = inverted ? next : candidate;
        }
      } catch (MatchLimitException | LineMatches.TooMuchOverlap | OutOfMemoryError failure) {
        throw Failures.atLine(block.lineNumber(start), failure);
      }
      // The next read may wait on a pipe.
      terminal.flush();
    }
    return selected;
  }

  private boolean hasMatch(byte[] bytes, int start, int end) {
    return needsMatches ? matches.reset(bytes, start, end) : patterns.anyMatches(bytes, start, end);
  }
}
