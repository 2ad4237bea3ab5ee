package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Cases;
import dev.lockstep.fuzz.internal.Tunings;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Bytes give the matches of the String that they stand for. */
class Utf8MatcherProperties {
  /** Stray, cut, overlong, surrogate and too large: no byte here is part of a character. */
  private static final List<String> MALFORMED =
      List.of("ff", "c3", "e282", "f09f98", "c080", "e08080", "eda080", "f4908080", "fe80bf");

  @Provide
  Arbitrary<Case> cases() {
    return Arbitraries.oneOf(
            Cases.dense(Syntax.JAVA), Cases.regular(Syntax.JAVA), Cases.regular(Syntax.PCRE))
        .filter(c -> !c.regex().contains("\\C") && UTF_8.newEncoder().canEncode(c.text()));
  }

  @Provide
  Arbitrary<String> tunings() {
    return Arbitraries.of(Tunings.NAMES);
  }

  @Property(tries = 1_000, seed = "1")
  void validText(@ForAll("cases") Case c, @ForAll("tunings") String tuning, @ForAll long seed) {
    compare(compile(c, tuning), Twin.of(c.text(), () -> ""), new Random(seed));
  }

  @Property(tries = 1_000, seed = "2")
  void malformedText(@ForAll("cases") Case c, @ForAll("tunings") String tuning, @ForAll long seed) {
    Random random = new Random(seed);
    Twin twin =
        Twin.of(
            c.text(),
            () -> random.nextInt(4) == 0 ? MALFORMED.get(random.nextInt(MALFORMED.size())) : "");
    compare(compile(c, tuning), twin, random);
  }

  private static Pattern compile(Case c, String tuning) {
    Options options = Options.defaults().withSyntax(c.syntax());
    return Pattern.compile(c.regex(), c.flags(), options, Tunings.ALL.get(tuning));
  }

  private static void compare(Pattern pattern, Twin twin, Random random) {
    Matcher chars = pattern.matcher(twin.chars);
    Utf8Matcher bytes = somewhere(pattern, twin.bytes, random);
    assertThat(spans(bytes.matches(), bytes)).isEqualTo(twin.spans(chars.matches(), chars));
    assertThat(spans(bytes.lookingAt(), bytes)).isEqualTo(twin.spans(chars.lookingAt(), chars));

    chars.reset();
    bytes.reset();
    ByteArrayOutputStream replaced = new ByteArrayOutputStream();
    int copied = 0;
    boolean found;
    do {
      found = chars.find();
      if (found && chars.start() < twin.chars.length() && twin.offsets[chars.start()] < 0) {
        return; // After an empty match a String is searched from inside a pair, as in the JDK.
      }
      assertThat(spans(bytes.find(), bytes)).isEqualTo(twin.spans(found, chars));
      int upTo = found ? bytes.start() : twin.bytes.length;
      replaced.write(twin.bytes, copied, upTo - copied);
      if (found) {
        replaced.writeBytes("é".getBytes(UTF_8));
        replaced.writeBytes(Arrays.copyOfRange(twin.bytes, bytes.start(), bytes.end()));
        copied = bytes.end();
      }
    } while (found);
    assertThat(bytes.replaceAll("é$0")).isEqualTo(replaced.toByteArray());

    if (Arrays.equals(twin.bytes, twin.chars.getBytes(UTF_8))) {
      int limit = random.nextInt(4) - 1;
      assertThat(bytes.split(limit).stream().map(piece -> new String(piece, UTF_8)))
          .containsExactly(pattern.split(twin.chars, limit));
    }
  }

  /** Puts the bytes between others that would complete their ends, in any kind of storage. */
  private static Utf8Matcher somewhere(Pattern pattern, byte[] bytes, Random random) {
    int kind = random.nextInt(4);
    int size = bytes.length + 4;
    ByteBuffer buffer = kind == 0 ? ByteBuffer.allocateDirect(size) : ByteBuffer.allocate(size);
    buffer.put((byte) 'a').put((byte) 0xC3).put(bytes).put((byte) 0x80).put((byte) 'a');
    buffer.position(2).limit(2 + bytes.length);
    return kind == 1
        ? pattern.utf8Matcher(buffer.array(), 2, bytes.length)
        : pattern.utf8Matcher(kind == 2 ? buffer.asReadOnlyBuffer() : buffer);
  }

  private static List<Integer> spans(boolean found, Utf8Matcher matcher) {
    return spans(found ? matcher.groupCount() : -1, matcher::start, matcher::end);
  }

  private static List<Integer> spans(int lastGroup, IntUnaryOperator start, IntUnaryOperator end) {
    List<Integer> spans = new ArrayList<>();
    IntStream.rangeClosed(0, lastGroup)
        .forEach(group -> spans.addAll(List.of(start.applyAsInt(group), end.applyAsInt(group))));
    return spans;
  }

  /** One text in both encodings, and the byte offset of each char index outside a pair. */
  private static final class Twin {
    final String chars;
    final byte[] bytes;
    final int[] offsets;

    private Twin(String chars, byte[] bytes, int[] offsets) {
      this.chars = chars;
      this.bytes = bytes;
      this.offsets = offsets;
    }

    /** Puts malformed bytes, given in hex, before each character and at the end. */
    static Twin of(String text, Supplier<String> damage) {
      StringBuilder chars = new StringBuilder();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      IntStream.Builder offsets = IntStream.builder();
      for (int at = 0; ; at = text.offsetByCodePoints(at, 1)) {
        for (byte malformed : HexFormat.of().parseHex(damage.get())) {
          offsets.add(bytes.size());
          chars.append('\uFFFD');
          bytes.write(malformed);
        }
        offsets.add(bytes.size());
        if (at == text.length()) {
          return new Twin(chars.toString(), bytes.toByteArray(), offsets.build().toArray());
        }
        String character = Character.toString(text.codePointAt(at));
        if (character.length() == 2) {
          offsets.add(-2);
        }
        chars.append(character);
        bytes.writeBytes(character.getBytes(UTF_8));
      }
    }

    List<Integer> spans(boolean found, Matcher matcher) {
      return Utf8MatcherProperties.spans(
          found ? matcher.groupCount() : -1,
          group -> offset(matcher.start(group)),
          group -> offset(matcher.end(group)));
    }

    private int offset(int index) {
      return index < 0 ? -1 : offsets[index];
    }
  }
}
