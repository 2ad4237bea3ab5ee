package dev.lockstep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.fuzz.internal.Tunings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A stream in random pieces has the answers of the whole text. */
class StreamProperties {
  private static final int PATTERNS = 100 * StreamCases.ROUNDS;
  private static final int TEXTS = 20;
  private static final List<String> PARTS =
      List.of("a", "b", "ab ", " ", " ", "z", "\n", "é", "\uD83D\uDE00");

  @Test
  void piecesGiveTheAnswersOfTheWhole() throws IOException {
    for (int seed = 0; seed < PATTERNS; seed++) {
      StreamCases cases = new StreamCases(seed);
      Pattern pattern = cases.pattern();
      for (int i = 0; i < TEXTS; i++) {
        String text = cases.text();
        compareChars(cases, pattern, text);
        compareBytes(cases, pattern, cases.bytes(text));
      }
    }
  }

  @Test
  void soDoMatchesThatHotCodeFindsInBatches() throws IOException {
    StreamCases cases = new StreamCases(1);
    for (String regex :
        List.of("(\\w)\\w*", ".*", "a.*z|\\w?", "(?s)\\uDE00.{3}z|", "\\b\\w+$|a")) {
      Pattern pattern = Tunings.compile(regex, 0, Options.defaults(), "bytecode");
      StringBuilder parts = new StringBuilder();
      cases.random.ints(2_000, 0, PARTS.size()).forEach(i -> parts.append(PARTS.get(i)));
      String text = parts.toString();
      byte[] bytes = cases.bytes(text);
      IntSupplier sizes = () -> 1 + cases.random.nextInt(200);
      assertThat(matches(pattern.streamMatcher(Pieces.of(text, sizes))))
          .as(regex)
          .isEqualTo(shown(pattern.matcher(text).results()));
      StreamMatcher spans = pattern.streamMatcher(Pieces.of(bytes, sizes));
      for (Utf8Matcher whole = pattern.utf8Matcher(bytes, 0, bytes.length); whole.find(); ) {
        assertThat(spans.find() && spans.start() == whole.start() && spans.end() == whole.end())
            .as(regex)
            .isTrue();
      }
      assertThat(spans.find()).isFalse();
    }
  }

  private static void compareChars(StreamCases cases, Pattern pattern, String text)
      throws IOException {
    assertThat(matches(pattern.streamMatcher(Pieces.of(text, cases.sizes()))))
        .as("%s on %s", cases, text.chars().mapToObj(Integer::toHexString).toList())
        .isEqualTo(shown(pattern.matcher(text).results()));
    StringWriter out = new StringWriter();
    try (Writer writer = pattern.replacing(out, "<$0>")) {
      writer.flush();
      IntSupplier sizes = cases.sizes();
      for (int at = 0, size; at < text.length(); at += size) {
        size = Math.min(sizes.getAsInt(), text.length() - at);
        writer.write(text, at, size);
        writer.flush();
      }
      StringWriter atOnce = new StringWriter();
      pattern.replacing(atOnce, "<$0>").append(text).flush();
      assertThat(out.toString())
          .as("decided of %s by %s", text, cases)
          .isEqualTo(atOnce.toString());
    }
    assertThat(out.toString()).as("%s", cases).isEqualTo(pattern.matcher(text).replaceAll("<$0>"));
  }

  private static void compareBytes(StreamCases cases, Pattern pattern, byte[] bytes)
      throws IOException {
    Utf8Matcher whole = pattern.utf8Matcher(bytes, 0, bytes.length);
    assertThat(matches(pattern.streamMatcher(Pieces.of(bytes, cases.sizes()))))
        .as("%s on %s", cases, HexFormat.of().formatHex(bytes))
        .isEqualTo(shown(whole.results()));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream writer = pattern.replacing(out, m -> m.start() + "é$0")) {
      IntSupplier sizes = cases.sizes();
      for (int at = 0, size; at < bytes.length; at += size) {
        size = Math.min(sizes.getAsInt(), bytes.length - at);
        writer.write(bytes, at, size);
        writer.flush();
      }
    }
    assertThat(out.toByteArray())
        .as("%s", cases)
        .isEqualTo(whole.replaceAll(m -> m.start() + "é$0"));
  }

  private static List<String> matches(StreamMatcher matcher) throws IOException {
    List<String> matches = new ArrayList<>();
    while (matcher.find()) {
      matches.add(StreamCases.show(matcher));
    }
    assertThat(matcher.find()).isFalse();
    return matches;
  }

  private static List<String> shown(Stream<MatchResult> results) {
    return results.map(m -> StreamCases.show(0, m.groupCount(), m::start, m::end)).toList();
  }
}
