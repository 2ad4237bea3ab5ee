package dev.lockstep.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Pattern;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The flag -U of find and replace. */
class AcrossLinesTest {
  /** A slash stands for a line end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "find -Un a\\nb              ; x/1a/b2/y/  ; 2:1a/3:b2/",
        "find -Un a\\n               ; a/b/        ; 1:a/",
        "find -Uc (?s)a.*?b          ; a/x/b/y/a/  ; 3/",
        "find -Uv a\\nb              ; x/a/b/y     ; x/y/",
        "find -Uob (?s)a.*?b         ; 1a//2b3/    ; 1:a/3:/4:2b/",
        "find -Un ^$                 ; a//b/       ; 2:/",
        "find -Un b$                 ; ab/b        ; 1:ab/2:b/",
        "find -Un \\z                ; a/b         ; 2:b/",
        "find -Ux a\\nb              ; 1a/b/a/b/   ; a/b/",
        "find -Uw --syntax re2 a$\\nb; 1a/b/ a/b/  ; ' a/b/'",
        "find -U -m1 -A1 a\\nb       ; a/b/c/      ; a/b/",
        "find -Un -B1 -e b\\nc -e e  ; a/b/c/d/e/  ; 1-a/2:b/3:c/4-d/5:e/",
        "replace -U \\n(\\s) $1       ; a/ b/c/     ; a b/c/",
        "replace -U \\z end          ; a/          ; a/end",
        "replace -U ^ >              ; a/b/        ; >a/>b/",
        "replace -U (?<=(a)\\n)b $1  ; a/b/        ; a/a/",
      })
  void matchesRunAcrossLines(String line, String input, String output) {
    Run run = Run.withInput(input.replace('/', '\n'), line.split(" "));
    assertThat(run.err()).isEmpty();
    assertThat(run.out().replace('\n', '/')).isEqualTo(output);
  }

  @Test
  void jsonGivesEachLineItsPartOfAMatch() {
    assertThat(Run.withInput("xa\nb\n", "find", "-Uo", "--json", "(a)\\n(b)").out().lines())
        .map(line -> line.substring(line.indexOf("\"line\"")).replace('"', '\''))
        .containsExactly(
            "'line':1,'matches':[{'pattern':0,'start':1,'end':2,'text':'a','groups':[{'start':1,'end':2,'text':'a'},null]}]}",
            "'line':2,'matches':[{'pattern':0,'start':0,'end':1,'text':'b','groups':[null,{'start':0,'end':1,'text':'b'}]}]}");
  }

  @Test
  void matchesRunFromBlockToBlockInAnyEncoding() {
    Random random = new Random(1);
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < 30_000; i++) {
      lines
          .append(random.nextInt(9_000) == 0 ? "END" : i % 50 == 0 ? "BEGIN é" : "line " + i)
          .append("\r\n");
    }
    String text = lines.toString();
    for (String regex : new String[] {"(?s)BEGIN(.).*?END", "\\R(l)"}) {
      String expected = Pattern.compile(regex).matcher(text).replaceAll("<$1>");
      assertThat(Run.withInput(text, "replace", "-U", regex, "<$1>").out()).isEqualTo(expected);
      assertThat(
              Run.withBytes(("\uFEFF" + text).getBytes(UTF_16LE), "replace", "-U", regex, "<$1>")
                  .bytes())
          .isEqualTo(("\uFEFF" + expected).getBytes(UTF_16LE));
    }
    assertThat(Run.withInput(text, "find", "-Un", "29998\\R.*").out())
        .isEqualTo("29999:line 29998\r\n30000:line 29999\r\n");
  }

  @Test
  void aPatternThatNeedsALineFeedGetsAWarningWithoutTheFlag() {
    assertThat(Run.withInput("a\nb\n", "find", "a\\r?\\nb").err()).contains("pass -U");
    assertThat(Run.withInput("a\nb\n", "replace", "-F", "a\nb", "").err()).contains("pass -U");
    assertThat(Run.withInput("a\nb\n", "find", "[^\\n](?:\\n|$)(?!\\n)\\n?").err()).isEmpty();
    assertThat(Run.withInput("a\nb\nb\n", "find", "-UF", "a\nb").out()).isEqualTo("a\nb\n");
  }

  @Test
  void aPatternThatCannotStreamIsRefused() {
    Run run = Run.withInput("a\n", "find", "-U", "(?<=a+)b");
    assertThat(run.err()).contains("cannot run under -U, as a lookbehind");
    assertThat(run.status()).isEqualTo(2);
  }
}
