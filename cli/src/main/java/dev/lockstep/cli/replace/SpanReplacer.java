package dev.lockstep.cli.replace;

import dev.lockstep.PatternSet;
import dev.lockstep.StreamMatcher;
import dev.lockstep.cli.input.Block;
import dev.lockstep.cli.input.Blocks;
import dev.lockstep.cli.input.Rewriter;
import dev.lockstep.cli.lines.SpanningMatches;
import dev.lockstep.cli.lines.SpanningMatches.Span;
import java.io.Flushable;
import java.io.IOException;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Replaces the matches in one file, which may run across lines and from block to block. */
final class SpanReplacer {
  private static final byte[] NOTHING = {};

  private final ReplacementTemplate template;
  private final SpanningMatches<byte[]> matches;
  private @Nullable String lineEnd;

  SpanReplacer(PatternSet pattern, ReplacementTemplate template, Blocks input) {
    this.template = template;
    this.matches = new SpanningMatches<>(pattern, () -> noteLineEnd(input.next()), this::expand);
  }

  private @Nullable Block noteLineEnd(@Nullable Block block) {
    lineEnd = lineEnd == null && block != null ? block.firstLineEnd() : lineEnd;
    return block;
  }

  private byte[] expand(StreamMatcher match) {
    return template.expand(
        (group, name) -> matches.bytes(match, group, name), lineEnd == null ? "\n" : lineEnd);
  }

  void rewrite(Rewriter out, Flushable sink, EditSummary edits) throws IOException {
    for (Block block = matches.next(); block != null; block = matches.next()) {
      rewrite(block, out, edits);
      // The next read may wait on a pipe.
      sink.flush();
    }
  }

  private void rewrite(Block block, Rewriter out, EditSummary edits) throws IOException {
    Deque<Span<byte[]>> spans = matches.spans();
    long base = matches.blockStart();
    long blockEnd = base + block.length();
    int done = 0;
    while (!spans.isEmpty() && (spans.element().start() < blockEnd || matches.hasEnded())) {
      Span<byte[]> span = spans.element();
      int start = (int) Math.max(0, span.start() - base);
      out.keep(block, done, start);
      done = (int) (Math.min(span.end(), blockEnd) - base);
      // The block in which a match starts gets all of its replacement.
      byte[] replacement = span.start() >= base ? span.details() : NOTHING;
      edits.add(block, start, done, replacement);
      out.replace(block, start, done, replacement);
      if (span.end() > blockEnd) {
        break;
      }
      spans.remove();
    }
    out.keep(block, done, block.length());
  }
}
