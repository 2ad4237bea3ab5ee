package dev.lockstep.agent.apps;

import dev.lockstep.agent.MatchStoppedException;
import dev.lockstep.agent.apps.legacy.Legacy;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Meets each limit and exclusion, and prints {@code name: outcome} for each. */
public final class Operated {
  public static final String EXCLUDED = "(b|a)*";

  private Operated() {}

  public static void main(String[] args) {
    show("plain", () -> WhichEngine.engineOf(Pattern.compile(WhichEngine.DEEP)));
    show("package", () -> WhichEngine.engineOf(Legacy.compile(WhichEngine.DEEP)));
    show(
        "package through String",
        () -> WhichEngine.engineOf(text -> Legacy.matches(WhichEngine.DEEP, text)));
    show(
        "others through String",
        () -> WhichEngine.engineOf(text -> text.matches(WhichEngine.DEEP)));
    show("pattern", () -> WhichEngine.engineOf(Pattern.compile(EXCLUDED)));
    show("refused", () -> "aa".matches("a{2}{3}") && !"a".matches("a{2}{3}"));
    Matcher exponential = Pattern.compile("^(a+)+\\1b").matcher("a".repeat(2_000) + "!b");
    show("exponential", exponential::find);
    show("after the stop", () -> exponential.reset("aab").find());
    show("long loop", () -> "x".repeat(30_000_000).replaceAll("x[xy]{99}", "").length());
    String overHalfTheLimit = "x".repeat(6_000_000) + ",";
    show("one long find", () -> overHalfTheLimit.replaceAll("x[xy]*,", "").length());
    show("two long finds", () -> overHalfTheLimit.repeat(2).replaceAll("x[xy]*,", "").length());
  }

  private static void show(String name, Supplier<Object> call) {
    try {
      System.out.println(name + ": " + call.get());
    } catch (MatchStoppedException stop) {
      System.out.println(name + ": " + stop.getMessage());
    }
  }
}
