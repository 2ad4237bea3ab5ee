package dev.lockstep.fuzz.internal.foreign;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.Pattern;
import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Engine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jcodings.exception.JCodingsException;
import org.jcodings.specific.UTF8Encoding;
import org.joni.Matcher;
import org.joni.Option;
import org.joni.Regex;
import org.joni.Region;
import org.joni.WarnCallback;
import org.joni.exception.JOniException;

/** Joni, in its Ruby syntax and on UTF-8. */
public final class JoniEngine implements Engine {
  private static final Duration TIMEOUT = Duration.ofMillis(50);

  /** A search that only just ended in time must end again when a departure is checked. */
  private static final Duration RECHECK_TIMEOUT = Duration.ofSeconds(2);

  /** Compiling cannot be stopped, and may never end on a number that is no character. */
  private static final java.util.regex.Pattern MAY_HANG =
      java.util.regex.Pattern.compile("\\\\x\\{0*(?:[dD][89a-fA-F]\\p{XDigit}{2}}|\\p{XDigit}{6})");

  /** It also never ends on some other patterns. Their threads are left behind. */
  private static final Duration COMPILE_TIMEOUT = Duration.ofSeconds(10);

  private static final ExecutorService COMPILERS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "joni-compiler");
            thread.setDaemon(true);
            return thread;
          });

  private final Duration timeout;

  public JoniEngine() {
    this(TIMEOUT);
  }

  private JoniEngine(Duration timeout) {
    this.timeout = timeout;
  }

  @Override
  public String name() {
    return "joni";
  }

  @Override
  public Syntax syntax() {
    return Syntax.ONIGURUMA;
  }

  @Override
  public List<Answer> find(String regex, int flags, List<Query> queries) {
    if (!isUtf8(regex) || MAY_HANG.matcher(regex).find()) {
      return Collections.nCopies(queries.size(), Answer.SKIPPED);
    }
    Regex compiled;
    try {
      compiled =
          COMPILERS
              .submit(() -> compile(regex, flags))
              .get(COMPILE_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException failure) {
      boolean isRefusal =
          failure.getCause() instanceof JOniException
              || failure.getCause() instanceof JCodingsException;
      return Collections.nCopies(queries.size(), isRefusal ? Answer.REFUSED : Answer.SKIPPED);
    } catch (TimeoutException endless) {
      return Collections.nCopies(queries.size(), Answer.SKIPPED);
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      return Collections.nCopies(queries.size(), Answer.SKIPPED);
    }
    List<Answer> answers = new ArrayList<>();
    for (Query query : queries) {
      answers.add(isUtf8(query.text()) ? find(compiled, query) : Answer.SKIPPED);
    }
    return answers;
  }

  private Answer find(Regex regex, Query query) {
    byte[] text = query.text().getBytes(UTF_8);
    int from = query.text().substring(0, query.from()).getBytes(UTF_8).length;
    Matcher matcher = regex.matcher(text, 0, text.length, timeout.toNanos());
    try {
      int found = matcher.search(from, text.length, Option.NONE);
      if (found < 0) {
        return found == Matcher.FAILED ? Answer.NO_MATCH : Answer.SKIPPED;
      }
    } catch (RuntimeException crashOrTimeout) {
      return Answer.SKIPPED;
    }
    Region region = matcher.getEagerRegion();
    int[] bounds = new int[2 * region.getNumRegs()];
    for (int i = 0; i < bounds.length; i++) {
      int offset = i % 2 == 0 ? region.getBeg(i / 2) : region.getEnd(i / 2);
      if (offset > text.length) {
        return Answer.SKIPPED;
      }
      bounds[i] = offset < 0 ? -1 : new String(text, 0, offset, UTF_8).length();
    }
    return Answer.match(bounds);
  }

  /** Joni's message for a pattern that it refuses. */
  static String refusal(Case c) {
    try {
      compile(c.regex(), c.flags());
      return "";
    } catch (JOniException | JCodingsException refusal) {
      return String.valueOf(refusal.getMessage());
    }
  }

  private static Regex compile(String regex, int flags) {
    byte[] bytes = regex.getBytes(UTF_8);
    int options =
        ((flags & Pattern.CASE_INSENSITIVE) == 0 ? 0 : Option.IGNORECASE)
            | ((flags & Pattern.DOTALL) == 0 ? 0 : Option.MULTILINE)
            | ((flags & Pattern.COMMENTS) == 0 ? 0 : Option.EXTEND);
    return new Regex(
        bytes,
        0,
        bytes.length,
        options,
        UTF8Encoding.INSTANCE,
        org.joni.Syntax.RUBY,
        WarnCallback.NONE);
  }

  private static boolean isUtf8(String text) {
    return text.codePoints().noneMatch(c -> Character.getType(c) == Character.SURROGATE);
  }

  @Override
  public Optional<String> departure(Case c, int from, Answer theirs, Answer lockstep) {
    Engine patient = new JoniEngine(RECHECK_TIMEOUT);
    return JoniDepartures.of(new Dispute(patient, c, from, theirs, lockstep));
  }
}
