package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.find.RuleSearcher;
import dev.lockstep.find.Rules;
import dev.lockstep.plan.Plan;
import dev.lockstep.stream.Source;
import dev.lockstep.stream.StreamCursor;
import dev.lockstep.stream.StreamReplacer;
import dev.lockstep.syntax.Template;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;

/** The methods with which both a pattern and a set search streams. */
abstract class Streamable {
  /** Deserializing a pattern needs a constructor that it can reach. */
  Streamable() {}

  abstract Rules rules();

  abstract RuleSearcher searcher(boolean utf8);

  /**
   * Returns a matcher over what a reader gives. It has the matches of the whole text, and never
   * closes the reader.
   *
   * @throws IllegalArgumentException if a pattern {@linkplain StreamMatcher cannot stream}
   */
  public StreamMatcher streamMatcher(Reader in) {
    return new StreamMatcher(cursor(searcher(false), false), Source.of(in));
  }

  /**
   * Returns a matcher over a stream of UTF-8, with the matches of a {@link Utf8Matcher} on all of
   * it. It never closes the stream.
   *
   * @throws IllegalArgumentException if a pattern {@linkplain StreamMatcher cannot stream}
   */
  public StreamMatcher streamMatcher(InputStream in) {
    return new StreamMatcher(cursor(searcher(true), true), Source.of(in));
  }

  /**
   * Returns a writer that passes its text on with every match replaced, as {@link
   * Matcher#replaceAll(String)} would on the whole. One thread may use it at a time.
   *
   * <p>{@code flush} passes on all that is decided. {@code close} ends the text, passes on the
   * rest, and closes {@code out}. Each call may throw {@link MatchLimitException}. Once one has
   * thrown anything, the undecided text is never passed on, and {@code close} only closes. The
   * writer cannot see a failure of the text's source, so after one close {@code out} instead.
   *
   * @throws IllegalArgumentException if a pattern {@linkplain StreamMatcher cannot stream}, or the
   *     replacement is malformed or names an unknown group
   * @throws IndexOutOfBoundsException if the replacement numbers a group that a pattern lacks
   */
  public Writer replacing(Writer out, String replacement) {
    RuleSearcher searcher = searcher(false);
    return StreamReplacer.of(cursor(searcher, false), checked(replacement, searcher), out);
  }

  /**
   * Replaces as {@link #replacing(Writer, String)} does, with the replacement that a function
   * returns for each match. Its argument is valid only during that call, and cannot search.
   */
  public Writer replacing(Writer out, Function<StreamMatcher, String> replacer) {
    StreamCursor cursor = cursor(searcher(false), false);
    return StreamReplacer.of(cursor, asking(replacer, cursor), out);
  }

  /**
   * Replaces as {@link #replacing(Writer, String)} does, in UTF-8. What is not replaced is passed
   * on byte for byte, well formed or not.
   */
  public OutputStream replacing(OutputStream out, String replacement) {
    if (!UTF_8.newEncoder().canEncode(Objects.requireNonNull(replacement, "replacement"))) {
      throw new IllegalArgumentException(
          "The replacement holds a lone surrogate, which UTF-8 cannot encode");
    }
    RuleSearcher searcher = searcher(true);
    return StreamReplacer.of(cursor(searcher, true), checked(replacement, searcher), out);
  }

  /** Replaces as {@link #replacing(Writer, Function)} does, in UTF-8. */
  public OutputStream replacing(OutputStream out, Function<StreamMatcher, String> replacer) {
    StreamCursor cursor = cursor(searcher(true), true);
    return StreamReplacer.of(cursor, asking(replacer, cursor), out);
  }

  private StreamCursor cursor(RuleSearcher searcher, boolean utf8) {
    return new StreamCursor(searcher, rules(), utf8);
  }

  /** A stream may run for days before its first match, so a bad replacement must not wait. */
  private static Supplier<String> checked(String replacement, RuleSearcher searcher) {
    Objects.requireNonNull(replacement, "replacement");
    for (Plan plan : searcher.plans()) {
      Template.parse(replacement, plan.tree());
    }
    return () -> replacement;
  }

  private static Supplier<String> asking(
      Function<StreamMatcher, String> replacer, StreamCursor cursor) {
    Objects.requireNonNull(replacer, "replacer");
    StreamMatcher match = new StreamMatcher(cursor, null);
    return () -> replacer.apply(match);
  }
}
