package dev.lockstep.cli.replace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.cli.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What no match covers comes out byte for byte, or the file is refused and left as it was. */
class ReplaceEveryCharsetTest {
  private static final HexFormat HEX = HexFormat.of();

  /** These have shift states, write a mark of their own, or cannot be written. */
  private static final String NOT_EDITABLE =
      "(?i).*(2022|JIS5022|-BOM|AutoDetect).*|x-windows-5022.|x-IBM(93[03579]|1364)";

  @TempDir Path folder;

  static Collection<Charset> charsets() {
    return Charset.availableCharsets().values();
  }

  @ParameterizedTest
  @MethodSource("charsets")
  void onlyMatchesChangeAmidValidAndInvalidBytes(Charset declared) throws IOException {
    if (declared.name().matches(NOT_EDITABLE)) {
      byte[] before = {0, 0, 0, 'x'};
      assertThat(edit(declared, before, ".", "y").err()).contains("cannot be edited");
      assertThat(content()).isEqualTo(before);
      return;
    }
    Charset charset = declared.name().equals("UTF-16") ? Charset.forName("UTF-16BE") : declared;
    List<String> alphabet = alphabet(charset);
    String old = alphabet.get(0);
    String fresh = alphabet.get(1);
    Random random = new Random(1);
    StringBuilder text = new StringBuilder(old);
    while (text.length() < 20_000) {
      text.append(alphabet.get(random.nextInt(8) == 0 ? 0 : random.nextInt(alphabet.size())));
    }
    byte[] valid = text.toString().getBytes(charset);
    byte[] noisy = withNoise(old.getBytes(charset), random);

    Run run = edit(charset, valid, old, fresh);
    if (run.status() == 0) {
      assertThat(content()).isEqualTo(text.toString().replace(old, fresh).getBytes(charset));
    } else {
      assertRefused(charset, valid, run);
    }

    run = edit(charset, noisy, old, fresh);
    if (run.status() == 0) {
      assertOnlyReplaced(noisy, old.getBytes(charset), fresh.getBytes(charset));
    } else {
      assertRefused(charset, noisy, run);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "x-ISCII91, x,          7820ea,                   7920ea",
    "x-ISCII91, z,          ea20780a,                 ea20780a",
    "UTF-32BE,  x,          0000feff0000feff00000078, 0000feff0000feff00000079",
    "UTF-32LE,  ^,          fffe0000fffe0000,         fffe000079000000fffe0000",
    "UTF-32LE,  \\x{FEFF},  fffe0000fffe0000,         fffe000079000000",
    "UTF-16LE,  x,          fffefffe7800,             fffefffe7900",
  })
  void heldAndSkippedCharactersSurvive(Charset charset, String regex, String before, String after)
      throws IOException {
    assertThat(edit(charset, HEX.parseHex(before), regex, "y").status()).isZero();
    assertThat(content()).isEqualTo(HEX.parseHex(after));
  }

  @ParameterizedTest
  @CsvSource({
    "x-ISCII91,   x,          ea2078200a",
    "x-ISCII91,   x(?=x),     ea7878780a",
    "x-ISCII91,   $,          ea0a780a",
    "x-SJIS_0213, \\x{304B},  82f5",
    "UTF-16LE,    ^\\C,       e900",
  })
  void matchWithNoBytesOfItsOwnIsRefused(Charset charset, String regex, String hex)
      throws IOException {
    byte[] before = HEX.parseHex(hex);
    Run run = edit(charset, before, regex, "y");
    assertThat(run.err()).contains("line 1: a match", charset.name(), "not changed");
    assertThat(run.status()).isEqualTo(2);
    assertThat(content()).isEqualTo(before);
  }

  @Test
  void pairsThatStraddleReadsStayWhole() throws IOException {
    Charset charset = Charset.forName("CESU-8");
    String text = "abc" + "😀".repeat(40_000);
    assertThat(edit(charset, text.getBytes(charset), "[^😀]", "").status()).isZero();
    assertThat(content()).isEqualTo(text.substring(3).getBytes(charset));
  }

  @Test
  void findSeesTheLastCharacterOfADecoderThatReadsAhead() {
    Run run = Run.withBytes(HEX.parseHex("ea78"), "find", "-c", "--encoding", "x-ISCII91", "x");
    assertThat(run.out()).isEqualTo("1\n");
  }

  /** Characters that survive a round trip. The first two are of one width, and end no line. */
  private static List<String> alphabet(Charset charset) {
    CharsetEncoder encoder = charset.newEncoder();
    IntStream letters = "xyｘｙ丂丄".chars();
    IntStream others = IntStream.iterate(0xA0, c -> c < 0x21000, c -> c + (c < 0x1000 ? 1 : 37));
    return IntStream.concat(letters, IntStream.concat(others, "\r\n ".chars()))
        .mapToObj(Character::toString)
        .filter(c -> encoder.canEncode(c) && new String(c.getBytes(charset), charset).equals(c))
        .toList();
  }

  private static byte[] withNoise(byte[] letter, Random random) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int i = 0; i < 5_000; i++) {
      byte[] noise = new byte[letter.length * random.nextInt(5)];
      random.nextBytes(noise);
      bytes.writeBytes(letter);
      bytes.writeBytes(noise);
    }
    return bytes.toByteArray();
  }

  /** Noise may take a letter's bytes into another character, so not every one is replaced. */
  private void assertOnlyReplaced(byte[] before, byte[] old, byte[] fresh) throws IOException {
    byte[] after = content();
    assertThat(after).hasSameSizeAs(before).startsWith(fresh);
    for (int at = 0; at + old.length <= after.length; at++) {
      if (holds(before, at, old) && holds(after, at, fresh)) {
        System.arraycopy(old, 0, after, at, old.length);
      }
    }
    assertThat(after).isEqualTo(before);
  }

  private static boolean holds(byte[] bytes, int at, byte[] part) {
    return Arrays.equals(bytes, at, at + part.length, part, 0, part.length);
  }

  private void assertRefused(Charset charset, byte[] before, Run run) throws IOException {
    assertThat(charset.name()).as(run.err()).isEqualTo("x-ISCII91");
    assertThat(run.err()).contains("not changed");
    assertThat(content()).isEqualTo(before);
  }

  private Run edit(Charset charset, byte[] content, String regex, String replacement)
      throws IOException {
    String name = Files.write(file(), content).toString();
    return Run.of(
        "replace",
        "--in-place",
        "--syntax=pcre",
        "--encoding=" + charset.name(),
        regex,
        replacement,
        name);
  }

  private byte[] content() throws IOException {
    return Files.readAllBytes(file());
  }

  private Path file() {
    return folder.resolve("file");
  }
}
