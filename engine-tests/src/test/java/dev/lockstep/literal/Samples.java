package dev.lockstep.literal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import dev.lockstep.unicode.CodePointSet;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.List;
import java.util.Random;

/** Random sets and texts over a few characters, so that hits and near misses are common. */
final class Samples {
  // Every width in both encodings, and characters that share their low bits or their low byte.
  private static final List<String> ALPHABETS =
      List.of(
          "ab",
          "abcA!",
          "akK\u212A\u00E9\u00FF",
          "a\u0161\u043E\u1C82\u590F\uD83D\uDE00\uD83D\uDE01\0",
          "abcdefghijklmnopqrstuvwxyz01 ");

  private final Random random;
  private final int[] alphabet;

  Samples(Random random) {
    this.random = random;
    this.alphabet = ALPHABETS.get(random.nextInt(ALPHABETS.size())).codePoints().toArray();
  }

  int character() {
    return alphabet[random.nextInt(alphabet.length)];
  }

  CodePointSet set() {
    CodePointSet set = CodePointSet.of(character());
    while (random.nextInt(5) == 0) {
      set = set.union(CodePointSet.of(character()));
    }
    return set;
  }

  int member(CodePointSet set) {
    int range = random.nextInt(set.rangeCount());
    return random.nextInt(set.first(range), set.last(range) + 1);
  }

  /** Characters of the alphabet, now and then with a lone surrogate or a long gap. */
  String noise(int length) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < length; i++) {
      switch (random.nextInt(60)) {
        case 0 -> text.append("\uD83D");
        case 1 -> text.append("~".repeat(random.nextInt(4 * length)));
        default -> text.appendCodePoint(character());
      }
    }
    return text.toString();
  }

  /** One of the kinds of input. In UTF-8, each lone surrogate becomes a malformed byte. */
  Text text(String chars, boolean utf8) {
    if (!utf8) {
      return Text.of(random.nextInt(4) == 0 ? CharBuffer.wrap(chars) : chars);
    }
    int before = random.nextInt(3);
    int after = random.nextInt(3);
    byte[] bytes = ("a".repeat(before) + chars + "a".repeat(after)).getBytes(UTF_8);
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = bytes[i] == '?' ? (byte) random.nextInt(0x80, 0x100) : bytes[i];
    }
    Text text = Text.of(bytes, before, bytes.length - before - after);
    if (random.nextInt(3) == 0) {
      text.set(ByteBuffer.allocateDirect(text.length()).put(0, bytes, before, text.length()));
    }
    return text;
  }

  /** A search whose region may end anywhere. */
  Search search(Text text) {
    Search search = new Search(text, new Budget(Budget.Limits.NONE));
    if (random.nextInt(3) == 0) {
      search.frame(0, random.nextInt(text.length() + 1), false, true);
    }
    return search;
  }
}
