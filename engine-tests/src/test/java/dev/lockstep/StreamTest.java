package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.lockstep.MatchLimitException.Limit;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.CharBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.Test;

class StreamTest {
  /** A pattern, the input so far, and what a replacing writer has passed on after a flush. */
  private static final String DECIDED =
      """
      abc | xabc | x<abc>
      abc | xab | x
      \\d+ | a12 | a
      \\d+ | a12b | a<12>b
      a\\|ab | a | <a>
      ab\\|a | xa | x
      a{2,3} | aaa | <aaa>
      \\bab\\b | ab-ab | <ab>-
      (?s)BEGIN.*?END | 1BEGIN2END3BEGIN4 | 1<BEGIN2END>3
      (?s)(?>BEGIN.*?END) | BEGIN2END | <BEGIN2END>
      (?s)(?<=BEGIN).*?(?=END) | 1BEGIN2END3 | 1BEGIN<2>END3
      (?<=key=)\\w+ | word | word
      (?s)a(?=.*z) | a1za | <a>1z
      (?s)(?=.*z)a | bcd | bcd
      "[^"]*+" | "a"b | <"a">b
      (?m)^a$ | a~a | <a>~
      a$ | ba~ | b
      a$ | ba~c | ba~c
      \\Aab | abab | <ab>ab
      \\Gab | ab-a | <ab>-a
      (.)\\1 | abb | a<bb>
      x?? | a | <>a<>
      """;

  private static Limit stop(ThrowingCallable call) {
    return catchThrowableOfType(MatchLimitException.class, call).limit();
  }

  private static long count(StreamMatcher matcher) throws IOException {
    long count = 0;
    while (matcher.find()) {
      count++;
    }
    return count;
  }

  @Test
  void aLookbehindSeesHalfAPairWhereTheSyntaxReadsUnits() throws IOException {
    Pattern units =
        Pattern.compile("(?<=\\uD801).+", 0, Options.defaults().withSyntax(Syntax.ECMASCRIPT));
    StreamMatcher matcher = units.streamMatcher(Pieces.of("a\uD801\uDC00bc", () -> 1));
    assertThat(matcher.find()).isTrue();
    assertThat(List.of(matcher.start(), matcher.end())).containsExactly(2L, 5L);
  }

  @Test
  void whatIsDecidedIsPassedOnAndReportedWithoutAnotherRead() throws IOException {
    for (String row : DECIDED.lines().toList()) {
      String[] cells = row.replace('~', '\n').split(" \\| ", -1);
      Pattern pattern = Pattern.compile(cells[0].replace("\\|", "|"));
      StringWriter out = new StringWriter();
      Writer writer = pattern.replacing(out, "<$0>");
      for (char c : cells[1].toCharArray()) {
        writer.write(c);
        writer.flush();
      }
      assertThat(out.toString()).as(row).isEqualTo(cells[2]);

      StreamMatcher matcher = pattern.streamMatcher(thenFailing(cells[1]));
      for (long i = cells[2].chars().filter(c -> c == '<').count(); i > 0; i--) {
        assertThat(matcher.find()).as(row).isTrue();
      }
      assertThatIOException().as(row).isThrownBy(matcher::find);
    }
  }

  /** Fails where a pipe would wait. */
  private static Reader thenFailing(String text) {
    return new StringReader(text) {
      @Override
      public int read(char[] chars, int offset, int most) throws IOException {
        int count = super.read(chars, offset, most);
        if (count < 0) {
          throw new IOException("It would wait");
        }
        return count;
      }
    };
  }

  @Test
  void workIsLinearAtOneCharARead() throws IOException {
    for (String regex :
        List.of(
            "(?s)a.*?END",
            "a+",
            "a.*z|a",
            "(?=.*z)a",
            "(?<=a)a*+b",
            "(?s)(?<!x)a.*?END\\b",
            "(?s)(?<!\\bx)a.*?END",
            "\\ba\\S*\\b",
            "(?:aa)*b",
            "a{20}b",
            "\\Ga+b|c")) {
      for (String unit : List.of("a", "\u0301", "\uD83D\uDE00")) {
        assertThat(steps(regex, "a" + unit.repeat(4_000)))
            .as("%s on %s", regex, unit)
            .isLessThan(5 * steps(regex, "a" + unit.repeat(1_000)) + 20_000);
      }
    }
  }

  private static long steps(String regex, String text) throws IOException {
    Quota quota = Quota.ofSteps(Long.MAX_VALUE);
    count(Pattern.compile(regex).streamMatcher(Pieces.of(text, () -> 1)).useQuota(quota));
    return quota.stepsUsed();
  }

  @Test
  void offsetsPassTheRangeOfAnIntInLittleMemory() throws IOException {
    long length = (1L << 31) + 5;
    InputStream dots =
        new InputStream() {
          private long left = length;

          @Override
          public int read() {
            throw new UnsupportedOperationException();
          }

          @Override
          public int read(byte[] bytes, int offset, int most) {
            int count = (int) Math.min(most, left);
            Arrays.fill(bytes, offset, offset + count, (byte) '.');
            left -= count;
            return count == 0 ? -1 : count;
          }
        };
    InputStream in =
        new SequenceInputStream(dots, new ByteArrayInputStream("key=é!".getBytes(UTF_8)));
    Options small = Options.defaults().withMaxMatchMemory(4 << 20);
    StreamMatcher matcher = Pattern.compile("key=(?<value>.)(x)?", 0, small).streamMatcher(in);
    assertThat(matcher.find()).isTrue();
    assertThat(List.of(matcher.start(), matcher.start("value"), matcher.end(), matcher.end(2)))
        .containsExactly(length, length + 4, length + 6, -1L);
    assertThat(matcher.group("value")).isEqualTo("é");
  }

  @Test
  void onlyUndecidedTextCountsAgainstTheMemoryLimit() throws IOException {
    Pattern block =
        Pattern.compile("(?s)BEGIN.*?END", 0, Options.defaults().withMaxMatchMemory(100_000));
    String fits = "BEGIN" + "x".repeat(45_000) + "END" + "y".repeat(200_000);
    assertThat(count(block.streamMatcher(new StringReader(fits.repeat(5))))).isEqualTo(5);
    Reader endless = new StringReader("BEGIN" + "x".repeat(60_000));
    assertThat(stop(block.streamMatcher(endless)::find)).isEqualTo(Limit.MEMORY);
  }

  @Test
  void aLongMatchIsSearchedInPlace() throws IOException {
    String body = "x".repeat(600_000);
    Reader in = new StringReader("-BEGIN" + body + "END-BEGIN1END");
    StreamMatcher matcher = Pattern.compile("(?s)BEGIN(.*?)END").streamMatcher(in);
    List<String> bodies = new ArrayList<>();
    while (matcher.find()) {
      bodies.add(matcher.group(1));
    }
    assertThat(bodies).containsExactly(body, "1");
  }

  @Test
  void aWriterThatHasFailedLetsNoUndecidedTextThrough() throws IOException {
    Pattern block =
        Pattern.compile("(?s)BEGIN.*?END", 0, Options.defaults().withMaxMatchMemory(1_000));
    StringWriter out = new StringWriter();
    Writer masked = block.replacing(out, "*");
    assertThat(stop(() -> masked.write("a BEGIN1END b BEGIN" + "secret".repeat(1_000))))
        .isEqualTo(Limit.MEMORY);
    assertThatIOException().isThrownBy(masked::flush);
    assertThatIOException().isThrownBy(() -> masked.write("END"));
    masked.close();
    assertThat(out.toString()).isEqualTo("a * b ");

    StringWriter other = new StringWriter();
    Writer searching = block.replacing(other, StreamTest::searchAgain);
    searching.write("a BEGIN1END b");
    assertThatIllegalStateException().isThrownBy(searching::close);
    searching.close();
    assertThat(other.toString()).isEqualTo("a ");
  }

  @Test
  void aWriteWithBadArgumentsIsAFailureToo() throws IOException {
    List<ThrowingConsumer<Writer>> writes =
        List.of(
            masked -> masked.write((String) null),
            masked -> masked.write((char[]) null),
            masked -> masked.write("END", 1, 3),
            masked -> masked.write(new char[1], 1, 1),
            masked -> masked.append("END", 2, 1));
    for (ThrowingConsumer<Writer> write : writes) {
      StringWriter out = new StringWriter();
      try (Writer masked = Pattern.compile("BEGIN.*?END").replacing(out, "*")) {
        masked.append(CharBuffer.wrap("-a BEGIN"), 1, 8).append("secret").flush();
        assertThatRuntimeException().isThrownBy(() -> write.accept(masked));
      }
      assertThat(out.toString()).isEqualTo("a ");
    }
  }

  @Test
  void closeDoesNotRepeatWhatTheOutputFailedOn() throws IOException {
    StringWriter taken = new StringWriter();
    Writer failing =
        new FilterWriter(taken) {
          @Override
          public void write(char[] chars, int offset, int count) throws IOException {
            super.write(chars, offset, 2);
            throw new IOException("The disk is full");
          }

          @Override
          public void close() {
            taken.write(" closed");
          }
        };
    try (Writer masked = Pattern.compile("x").replacing(failing, "*")) {
      masked.write("abcd");
      assertThatIOException().isThrownBy(masked::flush);
    }
    assertThat(taken.toString()).isEqualTo("ab closed");
  }

  @Test
  void aBoundaryInALookbehindSeesTheBearerOfManyMarks() throws IOException {
    String marks = "\u0301".repeat(100);
    String text = "<a" + marks + "! -" + marks + "!é" + marks + "!>";
    for (String regex : List.of("(?<=\\b)!", "(?<=\\B.)[^!]", "(?<=\\b)!|<.*z")) {
      Pattern pattern = Pattern.compile(regex);
      StringWriter chars = new StringWriter();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (Writer writer = pattern.replacing(chars, "*");
          OutputStream stream = pattern.replacing(bytes, "*")) {
        for (int i = 0; i < text.length(); i++) {
          String piece = text.substring(i, i + 1);
          writer.append(piece).flush();
          stream.write(piece.getBytes(UTF_8));
          stream.flush();
        }
      }
      assertThat(List.of(chars.toString(), bytes.toString(UTF_8)))
          .as(regex)
          .containsOnly(pattern.matcher(text).replaceAll("*"));
    }
  }

  private static String searchAgain(StreamMatcher match) {
    try {
      return String.valueOf(match.find());
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void limitsSuitAnEndlessStreamAndAQuotaBoundsIt() throws IOException {
    Options brief = Options.defaults().withMaxSteps(10_000).withMaxOutputLength(10);
    Pattern number = Pattern.compile("\\d+", 0, brief);
    String text = ("word ".repeat(10_000) + 7).repeat(20);
    StringWriter out = new StringWriter();
    try (Writer writer = number.replacing(out, "#")) {
      writer.write(text);
    }
    assertThat(out.toString()).isEqualTo(text.replace('7', '#'));

    StreamMatcher matcher = number.streamMatcher(new StringReader(text));
    assertThat(stop(matcher.useQuota(Quota.ofSteps(20_000))::find)).isEqualTo(Limit.QUOTA);
    assertThat(count(matcher.useQuota(Quota.ofSteps(Long.MAX_VALUE)))).isEqualTo(20);
  }

  @Test
  void theWaitForInputIsNotTimed() throws IOException {
    Options brief = Options.defaults().withTimeout(Duration.ofMillis(400));
    int[] reads = {0};
    Reader slow =
        Pieces.of(
            "ab".repeat(200_000) + "a1",
            () -> {
              LockSupport.parkNanos(++reads[0] == 12 ? 500_000_000 : 0);
              return 20_000;
            });
    assertThat(count(Pattern.compile("[a-z]\\d", 0, brief).streamMatcher(slow))).isEqualTo(1);
  }

  @Test
  void whatCannotStreamIsRefusedAtOnce() {
    Options pcre = Options.defaults().withSyntax(Syntax.PCRE).withBacktracking(true);
    assertRefused(Pattern.compile("(?<=a.*)b"), "lookbehind has no greatest length");
    assertRefused(Pattern.compile("(?<=a(?=.*z))b"), "lookbehind holds a lookahead");
    assertRefused(Pattern.compile("(?<=\\G..)"), "\\G");
    assertRefused(Pattern.compile("(.+)\\1", 0, pcre), "needs backtracking");
    assertRefused(Pattern.compile("a\\C", 0, pcre), "\\C");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Pattern.compile("a").replacing(Writer.nullWriter(), "${b}"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Pattern.compile("a").replacing(OutputStream.nullOutputStream(), "\uD800"))
        .withMessageContaining("lone surrogate");
  }

  private static void assertRefused(Pattern pattern, String why) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pattern.streamMatcher(Reader.nullReader()))
        .withMessageContaining(why);
  }
}
