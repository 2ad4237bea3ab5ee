package dev.lockstep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The flags and files that scripts bring along from grep and zgrep. */
class FlagsOfGrepTest {
  @TempDir Path folder;

  /** A slash stands for a line end, and a tilde for a NUL. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "find -Eo [[:digit:]]+         ; a12/       ; 12/",
        "find -Po a\\Kb                ; ab/        ; b/",
        "find -P --syntax re2 a{,2}    ; a/a{,2}/   ; a{,2}/",
        "find -nb a                    ; é/ba/      ; 2:3:ba/",
        "find -ob a                    ; \uFEFFba/a ; 4:a/6:a/",
        "find -b -B1 a                 ; b/a/       ; 0-b/2:a/",
        "find -HZ a                    ; a/         ; (standard input)~a/",
        "find -lZ a                    ; a/         ; (standard input)~",
        "find -I a                     ; a~/        ; ''",
        "find -Ic a                    ; a~/        ; 0/",
        "find -IL a                    ; a~/        ; (standard input)/",
        "find -Ia a                    ; a~/        ; a~/",
        "find --line-buffered a        ; a/         ; a/",
        "replace -F a.b [$0]           ; a.b axb/   ; [a.b] axb/",
        "replace -e -x y               ; a-x/       ; ay/",
        "replace -Fe -. y -            ; -.-a/      ; y-a/",
      })
  void meanWhatTheyDoThere(String line, String input, String output) {
    Run run = Run.withInput(input.replace('/', '\n').replace('~', '\0'), line.split(" "));
    assertThat(run.err()).isEmpty();
    assertThat(run.out().replace('\n', '/').replace('\0', '~')).isEqualTo(output);
  }

  @Test
  void aMissingFileCanBeSilentButIsStillAnError() {
    Run run = Run.of("find", "-s", "a", folder.resolve("absent").toString(), folder.toString());
    assertThat(run.err()).isEmpty();
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void bracesInAGlobAreAChoice() throws IOException {
    for (String name : List.of("a.log", "b.txt", "c.tex", "d.md", "e.{log,t{xt,ex}}")) {
      Files.writeString(folder.resolve(name), name + "\n");
    }
    assertThat(Run.of("find", "-rh", "--include=*.{log,t{xt,ex}}", ".", folder.toString()).out())
        .isEqualTo("a.log\nb.txt\nc.tex\ne.{log,t{xt,ex}}\n");
  }

  @Test
  void packedFilesAreReadAndEdited() throws IOException {
    Path file = folder.resolve("old.log.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write("one\ntwo\n".getBytes(UTF_8));
    }
    assertThat(Run.of("find", "-n", "two", file.toString()).out()).isEqualTo("2:two\n");
    assertThat(Run.of("replace", "two", "2", file.toString()).out()).isEqualTo("one\n2\n");
    assertThat(Run.of("replace", "--in-place", "-e", "one", "1", file.toString()).status())
        .isZero();
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      assertThat(in.readAllBytes()).asString(UTF_8).isEqualTo("1\ntwo\n");
    }

    byte[] cut = Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 9);
    Files.write(file, cut);
    assertThat(Run.of("find", "-c", "x", file.toString()).status()).isEqualTo(2);
    assertThat(Run.of("replace", "--in-place", "1", "", file.toString()).status()).isEqualTo(2);
    assertThat(file).hasBinaryContent(cut);

    Files.writeString(file, "plain\n");
    assertThat(Run.of("find", "plain", file.toString()).out()).isEqualTo("plain\n");
  }
}
