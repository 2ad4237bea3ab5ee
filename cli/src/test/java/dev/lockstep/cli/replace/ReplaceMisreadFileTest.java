package dev.lockstep.cli.replace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.cli.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code replace} on files that are not valid in the encoding that is guessed for them. */
class ReplaceMisreadFileTest {
  private static final byte[] INVALID = {(byte) 0xDC};
  private static final String SEVERAL_BLOCKS = "plain text\n".repeat(30_000);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "latin1       ; café crème! ; [^\\p{L} ]  ; '' ; café crème",
        "latin1       ; café        ; caf         ; th ; thé",
        "latin1       ; crème       ; me          ; pe ; crèpe",
        "latin1       ; café        ; $           ; !  ; café!",
        "latin1       ; été         ; ^           ; >  ; >été",
        "latin1       ; a-é         ; a(?=-(.))   ; $1 ; é-é",
        "windows-1251 ; да, нет     ; \\PL+       ; _  ; да_нет",
        "Shift_JIS    ; 表示 a\\b   ; \\\\        ; /  ; 表示 a/b",
        "Shift_JIS    ; 表 a\\b     ; (?=\\\\)    ; /  ; 表 a/\\b",
        "Shift_JIS    ; ア A        ; A           ; B  ; ア B",
        "windows-31j  ; 纊 a\\b     ; \\\\        ; /  ; 纊 a/b",
        "Big5         ; 許功蓋 a\\b ; \\\\        ; /  ; 許功蓋 a/b",
        "windows-950  ; 許功蓋 a\\b ; \\\\        ; /  ; 許功蓋 a/b",
        "GBK          ; 丂 a@b      ; @           ; .  ; 丂 a.b",
        "GB18030      ; 😀 1        ; \\d         ; n  ; 😀 n",
      })
  void aHarmfulEditWaitsForTheEncoding(
      String encoding, String text, String regex, String replacement, String expected)
      throws IOException {
    Charset charset = Charset.forName(encoding);
    for (String end : List.of("", "\n", "\r\n", "\r")) {
      Path file = write((text + end).getBytes(charset));
      assertRefused(file, regex, replacement);

      Run named = edit(file, "--encoding", encoding, regex, replacement);
      assertThat(named.err()).isEmpty();
      assertThat(named.status()).isZero();
      assertThat(file).hasBinaryContent((expected + end).getBytes(charset));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "latin1    ; café = 1 ; =          ; :  ; café : 1",
        "latin1    ; café     ; ca         ; '' ; fé",
        "latin1    ; aé       ; ^          ; >  ; >aé",
        "latin1    ; é x      ; (?<=. )(x) ; $1$1 ; é xx",
        "Shift_JIS ; 表n      ; n          ; m  ; 表m",
        "Big5      ; 許 id=7  ; \\d        ; 8  ; 許 id=8",
      })
  void anEditAmidAsciiKeepsEveryOtherByte(
      String encoding, String text, String regex, String replacement, String expected)
      throws IOException {
    Charset charset = Charset.forName(encoding);
    for (String end : List.of("\n", "\r\n", "\r")) {
      Path file = write((text + end).repeat(40_000).getBytes(charset));
      assertThat(edit(file, regex, replacement).status()).isZero();
      assertThat(Files.readAllBytes(file))
          .isEqualTo((expected + end).repeat(40_000).getBytes(charset));
    }
  }

  /** The second pattern is searched line by line, and the first by a scan of each block. */
  @ParameterizedTest
  @ValueSource(strings = {"é", "\\Aé"})
  void theInvalidByteMayBeFarFromTheMatch(String regex) throws IOException {
    byte[] match = "\né\n".getBytes(UTF_8);
    byte[] filler = SEVERAL_BLOCKS.getBytes(UTF_8);
    assertThat(assertRefused(write(match, filler, INVALID), regex, "e"))
        .contains("line 2 has a match", "line 30003 is not valid");
    assertThat(assertRefused(write(INVALID, filler, match), regex, "e"))
        .contains("line 30002 has a match", "line 1 is not valid");

    Path valid = write(match, filler);
    assertThat(edit(valid, regex, "e").status()).isZero();
    assertThat(Files.readString(valid)).isEqualTo("\ne\n" + SEVERAL_BLOCKS);
  }

  @Test
  void bytesLeftOverFromAnEarlierBlockAreNoNeighbours() throws IOException {
    String lines = ("é".repeat(999) + "\n").repeat(200);
    Path file = write((lines + "a").getBytes(ISO_8859_1));
    assertThat(edit(file, "a", "b").status()).isZero();
    assertThat(Files.readString(file, ISO_8859_1)).isEqualTo(lines + "b");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, UTF-8",
    "UTF-16LE, UTF-16LE",
    "UTF-16LE, UTF-16",
    "UTF-16BE, UTF-16",
    "UTF-32LE, UTF-32",
    "UTF-32BE, UTF-32BE"
  })
  void aByteOrderMarkIsAGuessUntilItIsConfirmed(String encoding, String confirmation)
      throws IOException {
    Charset charset = Charset.forName(encoding);
    Path file = write("\uFEFFa café\n".getBytes(charset), INVALID);
    assertThat(assertRefused(file, "é", "e")).contains("--encoding " + encoding);
    assertRefused(file, "\\x{FFFD}", "");
    assertRefused(file, "--encoding", "latin1", "é", "e");

    assertThat(edit(file, "^a", "one").status()).isZero();
    assertThat(edit(file, "--encoding", confirmation, "é", "e").status()).isZero();
    assertThat(file).hasBinaryContent(join("\uFEFFone cafe\n".getBytes(charset), INVALID));
  }

  @Test
  void aValidFileWithAMarkIsEditedWhateverEncodingIsNamed() throws IOException {
    Path file = write("\uFEFFcafé\n".getBytes(UTF_8));
    assertThat(edit(file, "--encoding", "latin1", "é", "è").status()).isZero();
    assertThat(Files.readString(file)).isEqualTo("\uFEFFcafè\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void utf16ThatIsGuessedFromItsLookWaitsForTheEncoding(String encoding) throws IOException {
    Charset charset = Charset.forName(encoding);
    Path file = write("да и нет".getBytes(charset), INVALID);
    assertRefused(file, "да", "yes");
    assertThat(edit(file, "--encoding", encoding, "да", "yes").status()).isZero();
    assertThat(file).hasBinaryContent(join("yes и нет".getBytes(charset), INVALID));
  }

  @Test
  void namingUtf8LetsInvalidBytesBeRemoved() throws IOException {
    Path file = write("é".getBytes(UTF_8), INVALID);
    assertRefused(file, "\\x{FFFD}", "");
    assertThat(edit(file, "--encoding", "UTF-8", "\\x{FFFD}", "").status()).isZero();
    assertThat(Files.readString(file)).isEqualTo("é");
  }

  @Test
  void eachFileIsJudgedAlone() throws IOException {
    Path valid = Files.writeString(folder.resolve("valid"), "é!\n");
    Path harmed = Files.writeString(folder.resolve("harmed"), "é!\n", ISO_8859_1);
    Path unharmed = Files.writeString(folder.resolve("unharmed"), "é a!\n", ISO_8859_1);

    Run run = edit(unharmed, "!", "", valid.toString(), harmed.toString());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).containsOnlyOnce("not changed").contains(harmed + ": line 1 has a match");
    assertThat(Files.readString(valid)).isEqualTo("é\n");
    assertThat(Files.readString(harmed, ISO_8859_1)).isEqualTo("é!\n");
    assertThat(Files.readString(unharmed, ISO_8859_1)).isEqualTo("é a\n");
  }

  @Test
  void printingAHarmfulEditOnlyWarns() {
    byte[] input = "tea\ncafé\n".getBytes(ISO_8859_1);
    Run harmful = Run.withBytes(input, "replace", "\\PL", "");
    assertThat(harmful.out()).isEqualTo("tea\ncaf\n");
    assertThat(harmful.err()).contains("warning: line 2 has a match", "--encoding");
    assertThat(harmful.status()).isZero();

    assertThat(Run.withBytes(input, "replace", "tea", "").err()).doesNotContain("has a match");
    assertThat(Run.withInput("café\n", "replace", "é", "e").err()).isEmpty();
  }

  /** Returns the messages. */
  private String assertRefused(Path file, String... args) throws IOException {
    byte[] before = Files.readAllBytes(file);
    Run run = edit(file, args);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err().lines()).last().asString().contains("--encoding", "not changed");
    assertThat(Files.readAllBytes(file)).isEqualTo(before);
    assertThat(folder.toFile().list()).containsOnly("file");
    return run.err();
  }

  private static Run edit(Path file, String... args) {
    return Run.of(
        Stream.of(List.of("replace", "--in-place"), List.of(args), List.of(file.toString()))
            .flatMap(List::stream)
            .toArray(String[]::new));
  }

  private Path write(byte[]... parts) throws IOException {
    return Files.write(folder.resolve("file"), join(parts));
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Stream.of(parts).forEach(bytes::writeBytes);
    return bytes.toByteArray();
  }
}
