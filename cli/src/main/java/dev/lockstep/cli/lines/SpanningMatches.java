package dev.lockstep.cli.lines;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.MatchLimitException;
import dev.lockstep.PatternSet;
import dev.lockstep.StreamMatcher;
import dev.lockstep.cli.input.Block;
import dev.lockstep.cli.input.Blocks;
import dev.lockstep.cli.input.HeldLines;
import dev.lockstep.cli.terminal.CommandFailure;
import dev.lockstep.cli.terminal.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Searches a file across its lines, and hands on each line once all the matches that touch it are
 * known. It writes the file to a replacing stream, whose output shows how much is decided.
 *
 * @param <T> what the caller keeps of a match
 */
public final class SpanningMatches<T> implements Blocks {
  /** A match, with positions that count from the start of the text. */
  public record Span<T>(long start, long end, T details) {}

  private final Blocks input;
  private final HeldLines held = new HeldLines();
  private final Deque<Span<T>> spans = new ArrayDeque<>();
  private final OutputStream search;
  private long decided;
  private long blockStart;
  private long heldStart;
  private boolean hasEnded;

  /** The function is asked about each match as soon as that is decided. */
  public SpanningMatches(PatternSet patterns, Blocks input, Function<StreamMatcher, T> details) {
    this.input = input;
    this.search =
        patterns.replacing(
            new Counter(),
            match -> {
              spans.add(new Span<>(match.start(), match.end(), details.apply(match)));
              decided += match.end() - match.start();
              return "";
            });
  }

  /** Fails at once for patterns that cannot be searched for in this way. */
  public static PatternSet checked(PatternSet patterns) {
    try {
      patterns.streamMatcher(InputStream.nullInputStream());
      return patterns;
    } catch (IllegalArgumentException refusal) {
      throw new CommandFailure(
          String.valueOf(refusal.getMessage()).replace("on a stream", "under -U"));
    }
  }

  /** The last block is empty if the file's last line was handed on before its end was seen. */
  @Override
  public @Nullable Block next() throws IOException {
    try {
      while (!hasEnded) {
        Block block = input.next();
        hasEnded = block == null;
        int ready = block == null ? finish() : search(block);
        if (ready > 0 || hasEnded) {
          blockStart = heldStart;
          heldStart += ready;
          return held.take(ready);
        }
      }
      return null;
    } catch (MatchLimitException | OutOfMemoryError failure) {
      throw Failures.atLine(held.firstLine(), failure);
    }
  }

  private int search(Block block) throws IOException {
    held.add(block);
    search.write(block.bytes(), 0, block.length());
    search.flush();
    return held.wholeLinesBefore((int) (decided - heldStart));
  }

  private int finish() throws IOException {
    search.close();
    return held.length();
  }

  /** The position of the last block. */
  public long blockStart() {
    return blockStart;
  }

  /** Whether the last block ends the file. */
  public boolean hasEnded() {
    return hasEnded;
  }

  /** The matches so far, in order. The caller removes those that it is done with. */
  public Deque<Span<T>> spans() {
    return spans;
  }

  /** The bytes of a group, by its name if there is one, while the function is being asked. */
  public byte[] bytes(StreamMatcher match, int group, @Nullable String name) {
    long start = name == null ? match.start(group) : match.start(name);
    long end = name == null ? match.end(group) : match.end(name);
    if (start < heldStart) {
      // It is unset, or a lookbehind has found it in a line that is gone.
      return Objects.requireNonNullElse(name == null ? match.group(group) : match.group(name), "")
          .getBytes(UTF_8);
    }
    return held.copy((int) (start - heldStart), (int) (end - heldStart));
  }

  private final class Counter extends OutputStream {
    @Override
    public void write(int unit) {
      decided++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      decided += length;
    }
  }
}
