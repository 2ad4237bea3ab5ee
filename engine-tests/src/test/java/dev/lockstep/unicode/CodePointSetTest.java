package dev.lockstep.unicode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CodePointSetTest {
  // Wide enough to cross both words of the ASCII bitmap.
  private static final int WIDTH = 200;

  @Test
  void operationsAgreeWithMembership() {
    Random random = new Random(6);
    for (int i = 0; i < 500; i++) {
      CodePointSet a = randomSet(random);
      CodePointSet b = randomSet(random);
      assertMembers(a.union(b), c -> a.contains(c) || b.contains(c));
      assertMembers(a.intersect(b), c -> a.contains(c) && b.contains(c));
      assertMembers(a.minus(b), c -> a.contains(c) && !b.contains(c));
      assertThat(a.complement().size() + a.size()).isEqualTo(Character.MAX_CODE_POINT + 1);
      assertThat(a.complement().complement()).isEqualTo(a).hasSameHashCodeAs(a);
    }
  }

  @Test
  void builderMergesRangesThatTouch() {
    CodePointSet.Builder builder = new CodePointSet.Builder();
    builder.add('x');
    builder.add('d', 'f');
    builder.add('a', 'c');
    builder.add('b', 'e');
    assertThat(builder.build()).hasToString("[\\x{61}-\\x{66}\\x{78}]");
  }

  private static CodePointSet randomSet(Random random) {
    CodePointSet.Builder builder = new CodePointSet.Builder();
    for (int ranges = random.nextInt(8); ranges > 0; ranges--) {
      int first = random.nextInt(WIDTH);
      builder.add(first, Math.min(first + random.nextInt(40), WIDTH - 1));
    }
    return builder.build();
  }

  private static void assertMembers(CodePointSet set, IntPredicate expected) {
    int[] listed =
        IntStream.range(0, set.rangeCount())
            .flatMap(range -> IntStream.rangeClosed(set.first(range), set.last(range)))
            .toArray();
    assertThat(listed).isEqualTo(IntStream.range(0, WIDTH).filter(expected).toArray());
  }
}
