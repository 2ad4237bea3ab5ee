package dev.lockstep.agent.install;

import dev.lockstep.agent.jdk.LockstepMatcherState;
import dev.lockstep.agent.jdk.LockstepMeter;
import dev.lockstep.agent.jdk.LockstepRoute;
import dev.lockstep.agent.jdk.LockstepRouter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the fields which the added classes use mean what they take them to mean. A search for
 * one word stands in for the engine, which a JVM that uses no regex then never has to load.
 */
final class SelfTest extends LockstepRouter {
  private static final String WORD = "ab";
  private static final String REGEX = "(?<word>" + WORD + ")";

  private @Nullable LockstepRoute route;
  private int searches;
  private int jdkSearches;

  private SelfTest() {}

  static void run() {
    SelfTest test = new SelfTest();
    test.install();
    Matcher matcher = Pattern.compile(REGEX).matcher("-ab ab");
    check(matcher.find() && matcher.start() == 1 && matcher.end(1) == 3, "find");
    check(matcher.find() && matcher.start() == 4, "a second find");
    check(!matcher.find() && matcher.hitEnd(), "the end of a loop");
    check(matcher.region(1, 5).lookingAt() && matcher.end() == 3, "lookingAt in a region");
    check(!matcher.matches(), "matches");
    check(matcher.reset("ab-ab").replaceAll("$1.").equals("ab.-ab."), "replaceAll after a reset");
    Matcher ofCopy = Pattern.compile(REGEX).matcher(WORD);
    check(ofCopy.lookingAt() && WORD.equals(ofCopy.group("word")), "a cached pattern");
    check(!ofCopy.region(0, 1).matches() && ofCopy.reset("").hitEnd(), "a repeated search");
    check(test.searches == 10 && test.jdkSearches == 1, "the use of the agent");
  }

  private static void check(boolean holds, String what) {
    if (!holds) {
      throw new UnknownJdk("the self-test failed at " + what);
    }
  }

  @Override
  protected @Nullable LockstepRoute cached(String source, int flags) {
    return source.equals(REGEX) ? route : null;
  }

  @Override
  protected @Nullable LockstepRoute route(Object pattern, String source, int flags, boolean isNew) {
    if (source.equals(REGEX)) {
      check(route == null, "the cache");
      route = new WordRoute(pattern, flags);
    }
    return cached(source, flags);
  }

  private final class WordRoute extends LockstepRoute {
    WordRoute(Object pattern, int flags) {
      super(pattern, flags, false);
    }

    @Override
    protected LockstepMatcherState newMatcherState() {
      return new WordSearch();
    }
  }

  private final class WordSearch extends LockstepMatcherState {
    @Override
    protected boolean search(LockstepRoute ofPattern, int request, int from) {
      searches++;
      check(previousEnd() <= regionEnd(), "the end of the last match");
      int start = text().toString().indexOf(WORD, from);
      int end = start + WORD.length();
      System.arraycopy(new int[] {start, end, start, end}, 0, groups(), 0, 4);
      return start >= 0
          && end <= regionEnd()
          && (request == LockstepRoute.FIND || start == regionStart())
          && (request != LockstepRoute.MATCHES || end == regionEnd());
    }

    @Override
    protected LockstepMeter meter() {
      return new Unlimited();
    }
  }

  private final class Unlimited extends LockstepMeter {
    @Override
    protected int begin(LockstepRoute ofPattern, int terms, int request, int from, int regionEnd) {
      return Integer.MAX_VALUE;
    }

    @Override
    protected int refuel() {
      return Integer.MAX_VALUE;
    }

    @Override
    protected void end(int unspent) {
      jdkSearches += unspent < Integer.MAX_VALUE ? 1 : 0;
    }
  }
}
