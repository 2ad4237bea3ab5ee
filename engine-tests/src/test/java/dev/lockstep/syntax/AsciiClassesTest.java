package dev.lockstep.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.syntax.chars.AsciiClasses;
import dev.lockstep.syntax.chars.JavaClassParser;
import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.Flags;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class AsciiClassesTest {
  private static final List<String> TOKENS =
      List.of(
          "", "a", "Z", "?", "@", "\0", "\177", "é", "-", "^", "&", "[", "]", "\\", "\\d", "\\s",
          "\\w", "\\W", "\\n", "\\]");

  private int taken;

  @Test
  void whatTheShortcutReadsTheFullParserReadsAlike() {
    for (String first : TOKENS) {
      for (String second : TOKENS) {
        for (String third : TOKENS) {
          for (String end : List.of("", "]", "-]", "-z]", "&]")) {
            compare("[" + first + second + third + end, 0);
            compare("[^" + first + second + third + end, Flags.CASE_INSENSITIVE);
          }
        }
      }
    }
    assertThat(taken).isGreaterThan(20_000);
  }

  private void compare(String regex, int flags) {
    PatternReader shortcut = afterBracket(regex, flags);
    Node.Chars node = AsciiClasses.read(shortcut, new CompileLimits(shortcut, null), 0);
    if (node == null) {
      assertThat(shortcut.position()).as(regex).isEqualTo(1);
      return;
    }
    taken++;
    PatternReader full = afterBracket(regex, flags);
    CodePointSet expected = JavaClassParser.read(full, new CompileLimits(full, null), 0);
    assertThat(node.set()).as(regex).isEqualTo(expected);
    assertThat(shortcut.position()).as(regex).isEqualTo(full.position());
  }

  private static PatternReader afterBracket(String regex, int flags) {
    PatternReader in = new PatternReader(regex, flags, ParseOptions.DEFAULTS, null);
    in.take();
    return in;
  }
}
