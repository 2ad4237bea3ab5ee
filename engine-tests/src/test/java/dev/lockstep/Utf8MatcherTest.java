package dev.lockstep;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.ConcurrentModificationException;
import java.util.List;
import org.junit.jupiter.api.Test;

class Utf8MatcherTest {
  private static Utf8Matcher matcher(String regex, String text) {
    return Pattern.compile(regex).utf8Matcher(UTF_8.encode(text));
  }

  @Test
  void groupsAreBytesFromTheStartOfTheSlice() {
    byte[] bytes = "..ключ=é..".getBytes(UTF_8);
    Utf8Matcher matcher =
        Pattern.compile("(?<key>.+)=(.)(x)?").utf8Matcher(bytes, 2, bytes.length - 4);
    assertThat(matcher.matches()).isTrue();
    assertThat(List.of(matcher.start("key"), matcher.end("key"), matcher.start(2), matcher.end()))
        .containsExactly(0, 8, 9, 11);
    assertThat(matcher.group()).asString(UTF_8).isEqualTo("ключ=é");
    assertThat(matcher.group("key")).asString(UTF_8).isEqualTo("ключ");
    assertThat(matcher.group(3)).isNull();
  }

  @Test
  void emptyMatchesAdvanceByWholeCharacters() {
    assertThat(matcher("", "é😀").replaceAll("-")).asString(UTF_8).isEqualTo("-é-😀-");
    assertThat(matcher("", "é😀").split()).map(piece -> piece.length).containsExactly(2, 4);
  }

  @Test
  void aSearchFromInsideACharacterStartsAfterIt() {
    Utf8Matcher matcher = matcher(".", "😀é");
    assertThat(matcher.find(1)).isTrue();
    assertThat(matcher.start()).isEqualTo(4);
    assertThat(matcher.find(5)).isFalse();
  }

  @Test
  void malformedBytesAreCopiedAsTheyAre() {
    Utf8Matcher matcher = Pattern.compile("(\\uFFFD),").utf8Matcher(ISO_8859_1.encode("ÿaé,þ"));
    assertThat(matcher.replaceFirst("[$1]")).asString(ISO_8859_1).isEqualTo("ÿa[é]þ");
    assertThat(matcher.split()).map(p -> new String(p, ISO_8859_1)).containsExactly("ÿa", "þ");
  }

  @Test
  void aBufferIsLeftAsItWas() {
    byte[] bytes = "0a,b1".getBytes(UTF_8);
    ByteBuffer heap = ByteBuffer.allocate(9).slice(4, 5).put(bytes);
    ByteBuffer direct = ByteBuffer.allocateDirect(5).put(bytes);
    for (ByteBuffer buffer : List.of(heap, direct, heap.asReadOnlyBuffer())) {
      Utf8Matcher matcher = matcher(",", "").reset(buffer.position(1).limit(4));
      assertThat(matcher.replaceAll(";")).asString(UTF_8).isEqualTo("a;b");
      assertThat(List.of(buffer.position(), buffer.limit())).containsExactly(1, 4);
      buffer.limit(0);
      assertThat(matcher.split()).map(piece -> new String(piece, UTF_8)).containsExactly("a", "b");
    }
  }

  @Test
  void aResultWithoutAMatchIsStillACopy() {
    byte[] bytes = {'a'};
    byte[] result = Pattern.compile("z").utf8Matcher(bytes, 0, 1).replaceAll("$9");
    assertThat(result).isEqualTo(bytes).isNotSameAs(bytes);
  }

  @Test
  void mistakesAreRefused() {
    Utf8Matcher matcher = matcher("a", "a");
    assertThatIllegalStateException().isThrownBy(matcher::group);
    assertThatIndexOutOfBoundsException().isThrownBy(() -> matcher.find(2));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> matcher.reset(new byte[2], 1, 2));
    assertThatIndexOutOfBoundsException()
        .isThrownBy(() -> matcher.pattern().utf8Matcher(new byte[2], 1, Integer.MAX_VALUE));
    assertThatIllegalArgumentException().isThrownBy(() -> matcher.replaceAll("\uD83D"));
    assertThatIllegalArgumentException().isThrownBy(() -> matcher.group("name"));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> matcher.start(1));
  }

  private static Utf8Matcher over(String regex, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return Pattern.compile(regex).utf8Matcher(bytes, 0, bytes.length);
  }

  @Test
  void aRegionConfinesMatchesAndNeverCutsACharacter() {
    Utf8Matcher matcher = over("^.+$", "aé€b");
    assertThat(matcher.region(2, 4).results().map(m -> m.start() + m.group() + m.end()))
        .containsExactly("3€6");
    assertThat(matcher.reset().matches()).isTrue();
    assertThat(matcher.end()).isEqualTo(7);
    assertThatThrownBy(() -> matcher.region(0, 8)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aFunctionGivesEachReplacement() {
    Utf8Matcher matcher = over("(?<key>\\p{L}+)=(\\d)", "ä=1 bö=2");
    assertThat(matcher.replaceAll(m -> NamedMatchResult.of(m).group("key") + m.start() + "€$2"))
        .asString(UTF_8)
        .isEqualTo("ä0€1 bö5€2");
    assertThat(matcher.replaceFirst(m -> "-")).asString(UTF_8).isEqualTo("- bö=2");
    assertThatThrownBy(() -> matcher.replaceAll(m -> String.valueOf(matcher.find())))
        .isInstanceOf(ConcurrentModificationException.class);
  }

  @Test
  void hitEndKnowsThatACutCharacterMayGoOn() {
    byte[] bytes = "aé b".getBytes(UTF_8);
    for (int length = 1; length <= bytes.length; length++) {
      Utf8Matcher letters = Pattern.compile("\\p{L}+").utf8Matcher(bytes, 0, length);
      assertThat(letters.find()).isTrue();
      assertThat(letters.hitEnd()).isEqualTo(length < 4);
    }
  }
}
