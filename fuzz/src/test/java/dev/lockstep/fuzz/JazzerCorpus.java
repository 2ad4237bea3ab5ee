package dev.lockstep.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.internal.generate.CaseKinds;
import dev.lockstep.fuzz.internal.generate.Dice;
import dev.lockstep.fuzz.internal.generate.PatternGenerator;
import dev.lockstep.fuzz.internal.generate.TextGenerator;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes generated cases as Jazzer's first corpus, so that it starts from the whole syntax. */
public final class JazzerCorpus {
  private static final int SIZE = 2_000;

  private JazzerCorpus() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    for (int seed = 0; seed < SIZE; seed++) {
      Files.write(folder.resolve("seed-" + seed), input(seed));
    }
  }

  static byte[] input(int seed) {
    Dice dice = new Dice(seed);
    Syntax syntax = ParserTarget.SYNTAXES.get(seed % 4);
    Case c = PatternGenerator.any(dice, syntax);
    String text = TextGenerator.text(dice, c.regex(), CaseKinds.tree(c));
    byte[] rest = (c.regex() + '\0' + text).getBytes(UTF_8);
    return ByteBuffer.allocate(ParserTarget.HEADER + rest.length)
        .put((byte) ((seed % 4) | dice.below(8) << 2))
        .put((byte) c.flags())
        .put((byte) (c.flags() >> 8))
        .put((byte) dice.below(256))
        .put(rest)
        .array();
  }
}
