package dev.lockstep.cli.replace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.lockstep.cli.Run;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplaceCommandTest {
  @TempDir Path folder;

  /** A slash stands for a line end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a              ; b          ; aca/a  ; bcb/b",
        "x              ; b          ; a/     ; a/",
        "^              ; >          ; a//b/  ; >a/>/>b/",
        "$              ; <          ; a/b    ; a</b<",
        "x*             ; -          ; é😀/   ; -é-😀-/",
        "\\s+           ; ''         ; a b//c/; ab//c/",
        "(a)(x)?(?<n>b) ; ${n}$2$1$0 ; ab     ; baab",
        "(a)            ; $10${1}0   ; a      ; a0a0",
        "a              ; \\$1\\\\\\n; ab     ; $1\\/b",
      })
  void replacesEveryMatchInEachLine(String regex, String replacement, String input, String output) {
    Run run = Run.withInput(input.replace('/', '\n'), "replace", regex, replacement);
    assertThat(run.out().replace('\n', '/')).isEqualTo(output);
    assertThat(run.status()).isZero();
  }

  @Test
  void aSharedNameGivesTheGroupThatIsSet() {
    String regex = "(?<n>\\d+)s|(?<n>\\d+)m";
    assertThat(Run.withInput("5m 7s\n", "replace", "--syntax", "ecmascript", regex, "<${n}>").out())
        .isEqualTo("<5> <7>\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"$2", "${x}", "${1", "$", "$x", "\\", "\\1", "\\d"})
  void badReplacementIsRefusedBeforeAnyOutput(String replacement) {
    Run run = Run.withInput("no match\n", "replace", "(z)", replacement);
    assertThat(run.err()).startsWith("lockstep: the replacement ");
    assertThat(run.out()).isEmpty();
    assertThat(run.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void keepsEncodingMarkAndLineEndsAcrossBlocks(String name) {
    Charset charset = Charset.forName(name);
    for (String end : List.of("\n", "\r\n", "\r")) {
      String line = "😀 a line that is kept as it is, café" + end;
      String text = "\uFEFF" + ("x=é" + end + line.repeat(50)).repeat(80) + "x=😀";
      Run run = Run.withBytes(text.getBytes(charset), "replace", "^x=(.)$", "$1\\nü");
      String expected = text.replace("x=é", "é" + end + "ü").replace("x=😀", "😀" + end + "ü");
      assertThat(run.bytes()).isEqualTo(expected.getBytes(charset));
      assertThat(run.err()).isEmpty();
    }
  }

  /** Each input holds bytes that would not survive being decoded and encoded. */
  @ParameterizedTest
  @CsvSource({
    "UTF-8,        ff 61 e2 82 0d 0a 00 61 c3,    ff 62 e2 82 0d 0a 00 62 c3",
    "windows-1252, 81 61 e9 0a 9d,                81 62 e9 0a 9d",
    "windows-31j,  87 90 61 83 61 ee f9 0a 83,    87 90 62 83 61 ee f9 0a 83",
    "UTF-16LE,     00 d8 61 00 00 dc 0a 00 61,    00 d8 62 00 00 dc 0a 00 61",
  })
  void keepsEveryByteItDidNotMatch(String encoding, String input, String output) {
    HexFormat hex = HexFormat.ofDelimiter(" ");
    Run run = Run.withBytes(hex.parseHex(input), "replace", "--encoding", encoding, "a", "b");
    assertThat(hex.formatHex(run.bytes())).isEqualTo(output);
    assertThat(run.err()).contains("is not valid " + encoding, "--encoding");
  }

  @Test
  void encodingWithShiftStatesIsRefused() {
    Run run = Run.withInput("a\n", "replace", "--encoding", "ISO-2022-JP", "a", "b");
    assertThat(run.err()).contains("ISO-2022-JP cannot be edited");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void terminalGetsNoControlCharacters() {
    assertThat(Run.onTerminal(Map.of(), "a\033\r\n", "replace", "a", "b").out())
        .isEqualTo("b\\x{1B}\n");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void inPlaceKeepsPermissionsAndLinks() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "a\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-x--x"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);

    Run run = Run.of("replace", "--in-place", "a", "b", link.toString());

    assertThat(run.out() + run.err()).isEmpty();
    assertThat(file).hasContent("b\n");
    assertThat(link).isSymbolicLink();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rwxr-x--x");
    assertThat(folder.toFile().list()).containsOnly("file", "link");
  }

  @Test
  void inPlaceLeavesAFileWithNoMatchAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "a\n");
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    assertThat(Run.of("replace", "--in-place", "x", "y", file.toString()).status()).isZero();
    assertThat(Files.getLastModifiedTime(file).toMillis()).isZero();
  }

  @Test
  void inPlaceLosesNothingOnAnError() throws IOException {
    String text = "é\n".repeat(100_000) + "price\n";
    Path file = Files.writeString(folder.resolve("file"), text, ISO_8859_1);

    Run run =
        Run.of("replace", "--in-place", "--encoding", "latin1", "price", "€", file.toString());

    assertThat(run.err()).contains("line 100001", "cannot be written in ISO-8859-1", "not changed");
    assertThat(run.status()).isEqualTo(2);
    assertThat(Files.readString(file, ISO_8859_1)).isEqualTo(text);
    assertThat(folder.toFile().list()).containsOnly("file");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void inPlaceEditsAFileOnceHoweverOftenItIsNamed() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "a\n");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    Run run = Run.of("replace", "--in-place", "a", "aa", file.toString(), link.toString());
    assertThat(run.status()).isZero();
    assertThat(file).hasContent("aa\n");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void inPlaceDoesNotTakeTheFirstFileOfAGlobForTheReplacement() throws IOException {
    String first = Files.writeString(folder.resolve("1.txt"), "").toString();
    Path second = Files.writeString(folder.resolve("2.txt"), "old");

    Run run = Run.of("replace", "--in-place", "old", first, second.toString());
    assertThat(run.err()).contains("looks like the first of the files");
    assertThat(run.status()).isEqualTo(2);
    assertThat(second).hasContent("old");

    Run.of("replace", "--in-place", "old", first.replace(".txt", "\\.txt"), second.toString());
    assertThat(second).hasContent(first);
  }

  @Test
  void inPlaceDoesNotMixEncodings() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "Mueller, René\n", ISO_8859_1);

    Run run = Run.of("replace", "--in-place", "ue", "ü", file.toString());
    assertThat(run.err()).contains("needs the file's --encoding", "not changed");
    assertThat(run.status()).isEqualTo(2);

    Run.of("replace", "--in-place", "Re", "Ire", file.toString());
    Run.of("replace", "--in-place", "--encoding", "latin1", "ue", "ü", file.toString());
    assertThat(Files.readString(file, ISO_8859_1)).isEqualTo("Müller, Irené\n");
  }

  @Test
  void inPlaceRefusesAPosixClassThatWouldMatchItsLetters() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "keep\n");
    Run run = Run.of("replace", "--in-place", "[[:space:]]+$", "", file.toString());
    assertThat(run.status()).isEqualTo(2);
    assertThat(file).hasContent("keep\n");
  }

  @Test
  void inPlaceLeavesABinaryFileAlone() throws IOException {
    byte[] bytes = {0x1F, (byte) 0x8B, 8, 0, 'a'};
    Path file = Files.write(folder.resolve("file.gz"), bytes);
    Run run = Run.of("replace", "--in-place", "a", "b", file.toString());
    assertThat(run.err()).contains("looks binary", "not changed");
    assertThat(run.status()).isEqualTo(2);
    assertThat(file).hasBinaryContent(bytes);
  }

  @Test
  void inPlaceYieldsToAnotherWriter() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "a\n");
    AtomicEdit.Editor interrupted =
        (in, out) -> {
          Files.writeString(file, "b\n", StandardOpenOption.APPEND);
          return true;
        };
    assertThatIOException().isThrownBy(() -> AtomicEdit.apply(file, interrupted));
    assertThat(file).hasContent("a\nb\n");
  }
}
