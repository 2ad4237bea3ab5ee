package dev.lockstep.agent.apps.legacy;

import java.util.regex.Pattern;

/** Code in a package that an operator leaves on the JDK. */
public final class Legacy {
  private Legacy() {}

  public static Pattern compile(String regex) {
    return Pattern.compile(regex);
  }

  public static boolean matches(String regex, String text) {
    return text.matches(regex);
  }
}
