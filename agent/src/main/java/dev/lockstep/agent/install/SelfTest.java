package dev.lockstep.agent.install;

import dev.lockstep.agent.report.Log;
import dev.lockstep.agent.route.Router;
import dev.lockstep.agent.settings.Settings;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks that the fields which the added classes use mean what they take them to mean. */
final class SelfTest {
  private static final String PAIR = "(?<key>a+)=(b)?";

  private SelfTest() {}

  /** It runs under the default settings, since the operator's may send every pattern to the JDK. */
  static void run(Log log) {
    Router router = new Router(Settings.parse(""), log);
    router.install();
    Matcher matcher = Pattern.compile(PAIR).matcher("-aa=b a=");
    check(matcher.find() && matcher.start() == 1 && matcher.end(2) == 5, "find");
    check(matcher.find() && matcher.start() == 6 && matcher.group(2) == null, "a second find");
    check(!matcher.find() && matcher.hitEnd() && !matcher.requireEnd(), "the end of a loop");
    check(matcher.region(2, 6).lookingAt() && matcher.end() == 5, "lookingAt in a region");
    check(!matcher.matches(), "matches");
    check(matcher.reset("a=b a=b ").replaceAll("$2").equals("b b "), "replaceAll after a reset");
    Matcher ofCopy = Pattern.compile(PAIR).matcher("a=");
    check(ofCopy.lookingAt() && "a".equals(ofCopy.group("key")), "a cached pattern");
    check(router.runsOnLockstep(PAIR, 0), "the use of Lockstep");
  }

  private static void check(boolean holds, String what) {
    if (!holds) {
      throw new UnknownJdk("the self-test failed at " + what);
    }
  }
}
