package dev.lockstep.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextInputTest {
  private static final List<String> LINES = List.of("one café", "", "два 😀", "the last line");

  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void markedFileGivesTheSameLinesHoweverItArrives(String name) throws IOException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      for (String last : List.of("", end)) {
        byte[] file = ("\uFEFF" + String.join(end, LINES) + last).getBytes(Charset.forName(name));
        for (int chunk : new int[] {1, 3, file.length}) {
          assertThat(lines(inChunks(file, chunk), null)).isEqualTo(LINES);
        }
      }
    }
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void utf16NeedsNoMark(String name) throws IOException {
    byte[] file = String.join("\r\n", LINES).getBytes(Charset.forName(name));
    assertThat(lines(new ByteArrayInputStream(file), null)).isEqualTo(LINES);
    assertThat(lines(new ByteArrayInputStream(file), UTF_16)).isEqualTo(LINES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"foo\0bar", "a\0b\0", "\1\0\2\0\3\0\4\0 \0", "a\tb\tc\td\te\tf\tg\th\t"})
  void otherBytesAreNotTakenForUtf16(String text) throws IOException {
    assertThat(lines(text)).containsExactly(text);
  }

  @Test
  void markOverridesTheDeclaredEncoding() throws IOException {
    InputStream file = new ByteArrayInputStream("\uFEFFé".getBytes(UTF_8));
    assertThat(lines(file, Charset.forName("windows-1252"))).containsExactly("é");
  }

  @Test
  void emptyFileHasNoLines() throws IOException {
    assertThat(lines("")).isEmpty();
    assertThat(lines("\uFEFF")).isEmpty();
  }

  @Test
  void crIsTextInAFileWithLf() throws IOException {
    assertThat(lines("10%\r20%\ndone\n")).containsExactly("10%\r20%", "done");
  }

  @Test
  void lineEndMayFallAnywhereAroundTheEdgeOfABlock() throws IOException {
    for (int length = BlockReader.BLOCK_SIZE - 3; length < BlockReader.BLOCK_SIZE + 2; length++) {
      String line = "x".repeat(length);
      assertThat(lines(line + "\r\né\r\n" + line + line)).containsExactly(line, "é", line + line);
    }
  }

  @Test
  void warningNamesTheFirstBadLineOnce() throws IOException {
    byte[] file = "a line\n".repeat(60_000).getBytes(UTF_16LE);
    file[14 * 25_000 + 1] = (byte) 0xD8;
    file[14 * 55_000 + 1] = (byte) 0xD8;
    assertThat(lines(new ByteArrayInputStream(file), null)).hasSize(60_000).contains("\uFFFD line");
    assertThat(warnings).containsExactly("line 25001 is not valid UTF-16LE");
  }

  @ParameterizedTest
  @CsvSource({"c080, 2", "e08080, 3", "eda080, 3", "f4908080, 4", "e282, 2", "80, 1", "f09f98, 3"})
  void eachMalformedByteIsOneCharacter(String hex, int count) {
    byte[] bytes = HexFormat.of().parseHex("c3a9" + hex + "61");
    assertThat(LenientUtf8.decode(bytes, 0, bytes.length))
        .isEqualTo("é" + "\uFFFD".repeat(count) + "a");
    assertThat(LenientUtf8.characterIndexes(bytes, 0, bytes.length)).endsWith(count + 1, count + 2);
  }

  private List<String> lines(String text) throws IOException {
    return lines(new ByteArrayInputStream(text.getBytes(UTF_8)), null);
  }

  private List<String> lines(InputStream in, Charset declared) throws IOException {
    return new TextInput(in, declared, fault -> warnings.add(fault.message())).lines();
  }

  private static InputStream inChunks(byte[] file, int chunk) {
    return new ByteArrayInputStream(file) {
      @Override
      public synchronized int read(byte[] bytes, int offset, int length) {
        return super.read(bytes, offset, Math.min(length, chunk));
      }
    };
  }
}
