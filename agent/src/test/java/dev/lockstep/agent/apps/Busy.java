package dev.lockstep.agent.apps;

import java.util.regex.Pattern;

/** Makes a pattern hot, and prints the names of the JVM's threads. */
public final class Busy {
  private Busy() {}

  public static void main(String[] args) {
    Pattern words = Pattern.compile("\\b(\\w+)=\\d+$");
    int found = 0;
    for (int i = 0; i < 2_000_000; i++) {
      found += words.matcher("some key=123456").find() ? 1 : 0;
    }
    System.out.println(found);
    Thread.getAllStackTraces().keySet().stream()
        .map(Thread::getName)
        .sorted()
        .forEach(System.out::println);
  }
}
