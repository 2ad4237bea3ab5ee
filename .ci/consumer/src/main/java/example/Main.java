package example;

import dev.lockstep.Matcher;
import dev.lockstep.Pattern;

/** Prints the library's module and a match that needs its Unicode data and a long scan. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Pattern pattern = Pattern.compile("(?:user|login)=(\\p{IsGreek}++)(?=;)");
    Matcher matcher = pattern.matcher("-".repeat(1_000_000) + "user=αβγ;");
    String found = matcher.find() ? matcher.start(1) + "-" + matcher.end(1) : "none";
    System.out.println(Pattern.class.getModule().getName() + " " + found);
  }
}
