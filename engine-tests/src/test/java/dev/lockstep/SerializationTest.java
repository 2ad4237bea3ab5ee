package dev.lockstep;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

class SerializationTest {
  /** Written by release 0.1.0. Every later release must read it: never regenerate it. */
  private static final byte[] VERSION_1 =
      Base64.getMimeDecoder()
          .decode(
              """
              rO0ABXNyAB5kZXYubG9ja3N0ZXAuU2VyaWFsaXplZFBhdHRlcm4AAAAAAAAAAQMAAHhwegAAAX0BAAAA
              CAAPAAZzeW50YXgAAAAAAAAAAgAMYmFja3RyYWNraW5nAAAAAAAAAAEACHVuZ3JlZWR5AAAAAAAAAAEA
              FGxhenlQb3NzZXNzaXZlU3VmZml4AAAAAAAAAAEACW1heFJlcGVhdAAAAAAAAABlABBtYXhQYXR0ZXJu
              TGVuZ3RoAAAAAAAAAGYACm1heE5lc3RpbmcAAAAAAAAAZwAObWF4UHJvZ3JhbVNpemUAAAAAAAAAaAAJ
              bWF4R3JvdXBzAAAAAAAAAGkACG1heFN0ZXBzAAAAAAABnhAAB3RpbWVvdXQAAAAY6bJuAAANaW50ZXJy
              dXB0aWJsZQAAAAAAAAABAA9tYXhPdXRwdXRMZW5ndGgAAAAAAAAAbAANbWF4Q2FjaGVCeXRlcwAAAAAA
              AABtAA5tYXhNYXRjaE1lbW9yeQAAAAAAAa2wAAAAFwAoAD8APAB3AG8AcgBkAD4A6QBcAHcAKwA/ACkA
              IABcAGsAPAB3AG8AcgBkAD54
              """);

  private static final String SAMPLE_SOURCE = "(?<word>é\\w+?) \\k<word>";

  private static byte[] write(Object object) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  private static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      in.setObjectInputFilter(ObjectInputFilter.Config.createFilter("dev.lockstep.*;!*"));
      return in.readObject();
    }
  }

  @Test
  void theStoredSampleOpens() throws Exception {
    Pattern pattern = (Pattern) read(VERSION_1);
    assertThat(pattern.pattern()).isEqualTo(SAMPLE_SOURCE);
    assertThat(pattern.flags()).isEqualTo(Pattern.MULTILINE);
    assertThat(pattern.options())
        .hasToString(
            "Options[syntax=PERL, backtracking=true, ungreedy=true, lazyPossessiveSuffix=true,"
                + " maxRepeat=101, maxPatternLength=102, maxNesting=103, maxProgramSize=104,"
                + " maxGroups=105, maxSteps=106000, timeout=PT1M47S, interruptible=true,"
                + " maxOutputLength=108, maxCacheBytes=109, maxMatchMemory=110000]");
    assertThat(pattern.matcher("éa éa!").replaceAll("${word}")).isEqualTo("éa!");
  }

  @Test
  void theNumbersOfTheSyntaxesAreFixed() {
    assertThat(Syntax.values()).startsWith(Syntax.JAVA, Syntax.PCRE, Syntax.PERL, Syntax.RE2);
  }

  @Test
  void aPatternComesBackAsItWas() throws Exception {
    for (Pattern pattern :
        List.of(
            Pattern.compile(""),
            Pattern.compile("\uD800\0" + "x".repeat(70_000), Pattern.LITERAL),
            Pattern.compile("a", Pattern.DOTALL, OptionsTest.allChanged()),
            Pattern.compile("a", 0, Options.untrusted()))) {
      Pattern copy = (Pattern) read(write(pattern));
      assertThat(copy.pattern()).isEqualTo(pattern.pattern());
      assertThat(copy.flags()).isEqualTo(pattern.flags());
      assertThat(copy.options()).isEqualTo(pattern.options());
    }
  }

  @Test
  void anInlineFlagDoesNotSpreadToTheWholePattern() throws Exception {
    Pattern copy = (Pattern) read(write(Pattern.compile("a(?i)b")));
    assertThat(copy.asMatchPredicate()).accepts("aB").rejects("AB");
  }

  @Test
  void aStreamCannotMakeReadingCostMoreThanADefaultCompile() throws Exception {
    Options lifted = Options.defaults().withMaxProgramSize(Integer.MAX_VALUE);
    byte[] stream = write(new Pattern("\\pL".repeat(9_000), Pattern.CANON_EQ, lifted, null));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    long before = threads.getCurrentThreadAllocatedBytes();
    assertThatThrownBy(() -> Pattern.compile("\\pL".repeat(9_000), Pattern.CANON_EQ))
        .isInstanceOf(PatternSyntaxException.class);
    long between = threads.getCurrentThreadAllocatedBytes();
    Pattern pattern = (Pattern) read(stream);

    assertThat(threads.getCurrentThreadAllocatedBytes() - between)
        .isLessThan(between - before + (between - before) / 2);
    assertThat(pattern.options()).isEqualTo(lifted);
    assertThat(write(pattern)).isEqualTo(stream);
  }

  @Test
  void whatNeedsRaisedLimitsIsCompiledOnFirstUse() throws Exception {
    Options raised = Options.defaults().withMaxRepeat(20_000);
    Pattern copy = (Pattern) read(write(Pattern.compile("(?i)(a{20000})", 0, raised)));
    assertThat(copy.matcher("A".repeat(20_001)).replaceAll("-")).isEqualTo("-A");
    assertThat(copy.flags()).isEqualTo(Pattern.CASE_INSENSITIVE);

    Pattern forged = (Pattern) read(write(new Pattern("a{20001}", 0, raised, null)));
    assertThatThrownBy(() -> forged.matcher("").find()).isInstanceOf(PatternSyntaxException.class);
  }

  @Test
  void kryoCopiesAPatternWithoutRegistration() {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    Pattern pattern = Pattern.compile("(?<x>a)+b", Pattern.CASE_INSENSITIVE, Options.untrusted());
    assertThat(pattern.matcher("ab".repeat(10_000)).replaceAll("")).isEmpty();
    var out = new com.esotericsoftware.kryo.io.Output(1 << 10);
    kryo.writeClassAndObject(out, pattern);

    Pattern copy = (Pattern) kryo.readClassAndObject(new Input(out.toBytes()));
    assertThat(copy.options()).isEqualTo(Options.untrusted());
    assertThat(copy.matcher("-aAB-").replaceAll("${x}")).isEqualTo("-A-");
  }

  @Test
  void everyCutIsNoticed() {
    for (int length = 0; length < VERSION_1.length; length++) {
      byte[] cut = Arrays.copyOf(VERSION_1, length);
      assertThatIOException().isThrownBy(() -> read(cut));
    }
  }

  @Test
  void damageToThePatternsDataEndsInAPatternOrAnIOException() {
    for (int at = indexOf("syntax") - 9; at < VERSION_1.length; at++) {
      for (int bits : new int[] {0x01, 0x80}) {
        byte[] damaged = VERSION_1.clone();
        damaged[at] = (byte) (damaged[at] ^ bits);
        Throwable thrown =
            catchThrowable(() -> assertThat(read(damaged)).isInstanceOf(Pattern.class));
        assertThat(thrown == null || thrown instanceof IOException).as("%s", thrown).isTrue();
      }
    }
  }

  @Test
  void aForgedStreamIsRefusedWithItsReason() {
    int version = indexOf("syntax") - 9;
    int length = indexOf(new String(SAMPLE_SOURCE.getBytes(UTF_16BE), ISO_8859_1)) - 4;
    assertRefused(copy().put(version, (byte) 2), "version 2");
    assertRefused(copy().putInt(version + 1, 1 << 20), "Unknown flag");
    assertRefused(copy().putLong(valueOf("syntax"), 99), "syntax must be");
    assertRefused(copy().putLong(valueOf("maxProgramSize"), 3), "withMaxProgramSize");
    assertRefused(copy().putLong(valueOf("backtracking"), 0), "withBacktracking");
    assertRefused(copy().put(indexOf("maxSteps"), ascii("maxSheep")), "lacks: maxSheep");
    assertRefused(copy().put(indexOf("maxGroups"), ascii("maxRepeat")), "maxRepeat twice");
    assertRefused(copy().putInt(length, -1), "its length");
    assertRefused(copy().putInt(length, 103), "limit of 102");
    assertRefused(
        copy()
            .putLong(valueOf("maxPatternLength"), Integer.MAX_VALUE)
            .putInt(length, Integer.MAX_VALUE),
        "cut short");
  }

  @Test
  void aStreamCannotBypassTheCompiler() throws IOException {
    String proxy = "\0\36dev.lockstep.SerializedPattern";
    String stream = new String(write(Pattern.compile("a")), ISO_8859_1);
    assertThat(stream).contains(proxy);
    assertRefused(
        ByteBuffer.wrap(ascii(stream.replace(proxy, "\0\24dev.lockstep.Pattern"))),
        "not in the form");
  }

  @SuppressWarnings("ByteBufferBackingArray") // Each buffer wraps a whole array.
  private static void assertRefused(ByteBuffer stream, String reason) {
    assertThatThrownBy(() -> read(stream.array()))
        .isInstanceOf(InvalidObjectException.class)
        .hasMessageContaining(reason);
  }

  private static ByteBuffer copy() {
    return ByteBuffer.wrap(VERSION_1.clone());
  }

  private static int valueOf(String key) {
    return indexOf(key) + key.length();
  }

  private static int indexOf(String part) {
    return new String(VERSION_1, ISO_8859_1).indexOf(part);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(ISO_8859_1);
  }
}
