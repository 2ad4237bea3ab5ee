package dev.lockstep.cli.find;

import dev.lockstep.Pattern;
import dev.lockstep.PatternSet;
import dev.lockstep.StreamMatcher;
import dev.lockstep.cli.input.Block;
import dev.lockstep.cli.input.Blocks;
import dev.lockstep.cli.lines.LinePatterns;
import dev.lockstep.cli.lines.SpanningMatches;
import dev.lockstep.cli.lines.SpanningMatches.Span;
import java.io.IOException;
import java.util.Deque;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Selects the lines that a match across lines touches, or those that none does. */
final class SpanSelector implements Selector {
  /** A match's pattern, and the start and end of each group. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Groups(int pattern, long[] positions) {
    static Groups of(StreamMatcher match) {
      long[] positions = new long[2 * match.groupCount() + 2];
      for (int group = 0; group <= match.groupCount(); group++) {
        positions[2 * group] = match.start(group);
        positions[2 * group + 1] = match.end(group);
      }
      return new Groups(match.index(), positions);
    }
  }

  private final LinePatterns written;
  private final PatternSet patterns;
  private final boolean inverted;
  private @Nullable SpanningMatches<Groups> search;

  SpanSelector(LinePatterns written, boolean inverted) {
    this.written = written;
    this.patterns = SpanningMatches.checked(written.acrossLines());
    this.inverted = inverted;
  }

  @Override
  public Blocks open(Blocks file) {
    search = new SpanningMatches<>(patterns, file, Groups::of);
    return search;
  }

  @Override
  public long select(Block block, long limit, SelectedLines lines) throws IOException {
    Deque<Span<Groups>> spans = Objects.requireNonNull(search).spans();
    long base = search.blockStart();
    long selected = 0;
    for (int start = 0; start < block.length() && selected < limit; ) {
      int end = block.lineEnd(start);
      int next = block.nextLine(end);
      // An empty match at the end of a file belongs to its last line, if that has no line end.
      Line line = new Line(base + start, base + end, base + Math.max(next, end + 1));
      while (!spans.isEmpty() && line.follows(spans.element().start(), spans.element().end())) {
        spans.remove();
      }
      boolean found = !spans.isEmpty() && spans.element().start() < line.next;
      if (found != inverted) {
        selected++;
        lines.accept(block, start, end, partsIn(line, spans.iterator()));
      }
      start = next;
    }
    return selected;
  }

  private LineMatches partsIn(Line line, Iterator<Span<Groups>> spans) {
    return () -> {
      Span<Groups> span = spans.hasNext() ? spans.next() : null;
      return span == null || span.start() >= line.next
          ? null
          : new Part(span.details(), written.get(span.details().pattern), line);
    };
  }

  /** Where a line starts, where its text ends, and where the next starts. */
  private record Line(long start, long end, long next) {
    boolean follows(long from, long to) {
      return from < start && to <= start;
    }

    int clip(long position) {
      return (int) (Math.max(start, Math.min(position, end)) - start);
    }
  }

  private record Part(Groups groups, @Override Pattern written, Line line) implements LineMatch {
    @Override
    public int pattern() {
      return groups.pattern;
    }

    @Override
    public int groupCount() {
      return groups.positions.length / 2 - 1;
    }

    @Override
    public int start(int group) {
      long from = groups.positions[2 * group];
      return from >= line.next || line.follows(from, groups.positions[2 * group + 1])
          ? -1
          : line.clip(from);
    }

    @Override
    public int end(int group) {
      return line.clip(groups.positions[2 * group + 1]);
    }

    @Override
    public boolean isShown() {
      return end(0) > start(0) || groups.positions[0] < line.start;
    }
  }
}
