package dev.lockstep.agent.apps;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Scanner;
import java.util.concurrent.Callable;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Records what an application sees of {@code java.util.regex}, one line a call. */
public final class Transcript {
  private final List<String> lines = new ArrayList<>();

  private Transcript() {}

  public static void main(String[] args) {
    System.out.println(String.join("\n", record()));
  }

  public static List<String> record() {
    Transcript transcript = new Transcript();
    transcript.compiling();
    transcript.strings();
    transcript.scanners();
    transcript.changingText();
    transcript.unicode();
    return transcript.lines;
  }

  void note(String call, Callable<Object> action) {
    Object result;
    try {
      result = action.call();
    } catch (Exception thrown) {
      // The JIT drops the message of a bounds check that fails often.
      result = thrown instanceof IndexOutOfBoundsException ? thrown.getClass() : thrown;
    }
    String shown =
        result instanceof String[] parts ? Arrays.toString(parts) : String.valueOf(result);
    StringBuilder line = new StringBuilder();
    (call + " -> " + shown)
        .chars()
        .forEach(c -> line.append(c >= ' ' && c <= '~' ? Character.toString(c) : "%" + c));
    lines.add(line.toString());
  }

  private void compiling() {
    // The second round meets the cache.
    for (int round = 0; round < 2; round++) {
      for (String regex :
          List.of("(", "a{,3}", "[b-a]", "(?<=(?:ab)+)c", "\\p{IsEmoji}", "a(?i)b", "")) {
        note(regex, () -> Pattern.compile(regex).flags());
        note(regex, () -> Pattern.compile(regex, Pattern.LITERAL).matcher("a(?i)b").find());
        note(regex, () -> Pattern.compile(regex).equals(Pattern.compile(regex)));
      }
      for (String regex : List.of("", "(?<n>a+)(?i)b", "(x|y)*")) {
        Pattern pattern = Pattern.compile(regex, Pattern.COMMENTS);
        note(regex, () -> Base64.getEncoder().encodeToString(serialize(pattern)));
        note(regex, () -> deserialize(serialize(pattern)).matcher("aaB Ab xy").replaceAll("<$0>"));
      }
    }
    for (int flags : List.of(1 << 20, -1)) {
      note("flags", () -> Pattern.compile("a", flags));
    }
  }

  private static byte[] serialize(Pattern pattern) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(pattern);
    }
    return bytes.toByteArray();
  }

  private static Pattern deserialize(byte[] bytes) throws IOException, ClassNotFoundException {
    return (Pattern) new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }

  private void strings() {
    String text = "a, b,,c  d😀e, ";
    for (String regex : List.of("\\s*,\\s*", "", "x*", "(?<=,)", "\\b", "(.)\\1", "^", "[^a]")) {
      note(regex, () -> text.split(regex, 0));
      note(regex, () -> text.split(regex, 3));
      note(regex, () -> text.replaceAll(regex, "[$0]"));
      note(regex, () -> text.replaceFirst(regex, "$1"));
      note(regex, () -> text.matches(".*" + regex + ".*"));
      note(regex, () -> Pattern.compile(regex).splitAsStream(text).toList());
    }
    for (String glob : List.of("*.{java,kt}", "**/?[a-c]*", "src/**", "[!x]*")) {
      for (String path : List.of("A.java", "src/xa.kt", "x")) {
        note(
            glob,
            () -> FileSystems.getDefault().getPathMatcher("glob:" + glob).matches(Path.of(path)));
      }
    }
  }

  /** Each line also says how much was read, since a scanner that asks for more would block. */
  private void scanners() {
    List<String> chunks =
        List.of(
            "12 3", "4 1,000 -2.", "5 tr", "ue\nrest of", " line\r", "\nk=v;k2=", "v2 end\n", "x");
    int[] reads = {0};
    Iterator<String> source = chunks.iterator();
    Scanner scanner =
        new Scanner(
            buffer -> {
              reads[0]++;
              int before = buffer.position();
              return source.hasNext() ? buffer.append(source.next()).position() - before : -1;
            });
    scanner.useLocale(Locale.US);
    List<Callable<Object>> calls =
        List.of(
            scanner::nextInt,
            scanner::nextInt,
            scanner::hasNextBoolean,
            scanner::nextLong,
            scanner::nextDouble,
            scanner::nextInt,
            scanner::nextBoolean,
            scanner::nextLine,
            scanner::nextLine,
            () -> scanner.findInLine("(\\w+)=(\\w+)"),
            () -> scanner.match().group(2),
            () -> scanner.skip(";").findWithinHorizon("\\w+=\\w+", 0),
            () -> scanner.next("e.d"),
            scanner::hasNextLine,
            scanner::next,
            scanner::hasNext,
            scanner::next);
    for (Callable<Object> call : calls) {
      note("scanner", call);
      note("reads", () -> reads[0]);
    }
    String words = "lorem ipsum, dolor ".repeat(500);
    note("tokens", () -> new Scanner(words).useDelimiter("[, ]+").tokens().toList().hashCode());
    note(
        "findAll",
        () -> new Scanner(words).findAll("\\w+m\\b").map(MatchResult::group).toList().hashCode());
  }

  private void changingText() {
    for (String regex : List.of("cat", "(?=.*!)c(a)t", "\\bcat\\b|dog")) {
      StringBuilder text = new StringBuilder("cat cot cat cot cat ".repeat(200)).append('!');
      Matcher matcher = Pattern.compile(regex).matcher(text);
      for (int i = 0; i < 300; i++) {
        note(regex, () -> matcher.find() ? matcher.start() : -1);
        // Each change lies ahead of the loop, and makes or breaks a match.
        int ahead = Math.min(matcher.end() + 2 + 4 * (i % 3), text.length() - 3);
        text.setCharAt(ahead, i % 2 == 0 ? 'a' : 'o');
      }
      text.setCharAt(text.length() - 1, '?');
      note(regex, matcher::find);
      text.append("cat!");
      note(regex, () -> matcher.find(4_000));
    }
    StringBuilder shrinking = new StringBuilder("a b c d");
    Matcher letters = Pattern.compile("\\w").matcher(shrinking);
    shrinking.setLength(3);
    for (int i = 0; i < 3; i++) {
      note("shrunk", letters::find);
    }
  }

  private void unicode() {
    StringBuilder all = new StringBuilder();
    for (int c = 0; c < 0x32400; c++) {
      all.appendCodePoint(c >= 0xD800 && c < 0xE000 ? ' ' : c);
    }
    String text = all.appendCodePoint(0xE0100).appendCodePoint(0x10FFFD).toString();
    for (String regex :
        List.of(
            "\\pL",
            "\\p{Cn}",
            "\\p{IsHan}",
            "\\p{InArabicExtended-A}",
            "(?U)\\w",
            "(?U)\\d",
            "\\p{IsAlphabetic}",
            "(?i)\\p{IsLowercase}",
            "(?U)\\p{Print}",
            "\\p{javaUpperCase}",
            "(?iu)[\\u2C00-\\u2C5F\\uA7C0-\\uA7DC]",
            "(?iu)\\uA7C1|\\u0264|\\u017F",
            "(?s)\\b.",
            "(?sU)\\b.",
            "\\X")) {
      note(
          regex,
          () -> {
            BitSet ends = new BitSet();
            // The pair keeps the JDK from starting inside other pairs.
            for (Matcher matcher = Pattern.compile(regex + "😀{0}").matcher(text);
                matcher.find(); ) {
              ends.set(matcher.end());
            }
            return ends.cardinality() + " " + ends.hashCode();
          });
    }
  }
}
