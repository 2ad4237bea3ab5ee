package dev.lockstep.literal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.literal.needle.ClassRun;
import dev.lockstep.literal.needle.Extent;
import dev.lockstep.literal.needle.Needle;
import dev.lockstep.literal.scan.Finder;
import dev.lockstep.literal.scan.Hit;
import dev.lockstep.literal.scan.ScanBuffer;
import dev.lockstep.literal.scan.Scanner;
import dev.lockstep.literal.scan.Scanners;
import dev.lockstep.literal.scan.Verifier;
import dev.lockstep.literal.sieve.NeedleHeads;
import dev.lockstep.search.Search;
import dev.lockstep.text.Text;
import dev.lockstep.unicode.CodePointSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Every scanner, whether or not it would be chosen, against a naive search. */
class ScannerProperties {
  @Property(tries = 1500, seed = "3", shrinking = ShrinkingMode.OFF)
  void scalarScannersAgreeWithANaiveSearch(@ForAll long seed, @ForAll boolean utf8) {
    check(new Random(seed), utf8);
  }

  @Property(tries = 1500, seed = "9", shrinking = ShrinkingMode.OFF)
  void runScannerAgreesWithANaiveSearch(@ForAll long seed, @ForAll boolean utf8) {
    Random random = new Random(seed);
    Samples samples = new Samples(random);
    int length = random.nextInt(2, ClassRun.MAX_LENGTH + 1);
    Finder finder = new Finder(ClassRun.of(Extent.of(CodePointSet.range('a', 'z')), length), utf8);
    StringBuilder text = new StringBuilder();
    for (int words = random.nextInt(60); words > 0; words--) {
      text.append("w".repeat(random.nextInt(length + 2)))
          .append(random.nextBoolean() ? " " : "\u0161");
    }
    Search s = samples.search(samples.text(text.toString(), utf8));
    List<Needle> run = List.of(Needle.of(Collections.nCopies(length, CodePointSet.of('w'))));
    for (int from = 0; from <= s.regionEnd(); from += random.nextInt(1, 200)) {
      assertThat(Hit.start(finder.find(s, from, ScanBuffer.create())))
          .isEqualTo(Hit.start(naive(run, s, from)));
    }
  }

  /** Marks outlive a find, so these texts have many hits in each of several blocks. */
  @Property(tries = 150, seed = "5", shrinking = ShrinkingMode.OFF)
  void scalarScannersAgreeOverManyBlocks(@ForAll long seed, @ForAll boolean utf8) {
    Random random = new Random(seed);
    Samples samples = new Samples(random);
    List<Needle> needles = needles(random, samples).stream().limit(8).toList();
    StringBuilder text = new StringBuilder();
    while (text.length() < 20_000) {
      text.append(text(needles, random, samples));
    }
    check(needles, samples.search(samples.text(text.toString(), utf8)), random);
    // A String of Latin-1 alone is stored, and copied, in another way.
    check(needles, samples.search(samples.text(lowBytes(text), false)), random);
  }

  private static String lowBytes(CharSequence text) {
    StringBuilder narrow = new StringBuilder();
    text.chars().forEach(unit -> narrow.append((char) (unit & 0xFF)));
    return narrow.toString();
  }

  private static void check(Random random, boolean utf8) {
    Samples samples = new Samples(random);
    List<Needle> needles = needles(random, samples);
    check(needles, samples.search(samples.text(text(needles, random, samples), utf8)), random);
  }

  private static void check(List<Needle> needles, Search s, Random random) {
    boolean utf8 = s.text().isUtf8();
    NeedleHeads window = NeedleHeads.of(needles, utf8);
    Verifier verifier = new Verifier(needles, false);
    List<Scanner> scanners = Scanners.all(window, verifier);
    Finder finder = new Finder(needles, utf8);
    int last = s.regionEnd() - window.length();
    // One buffer for all: what it remembers must not matter.
    ScanBuffer buffer = ScanBuffer.create();
    long expected;
    int from = 0;
    do {
      expected = naive(needles, s, from);
      assertThat(finder.find(s, from, buffer)).as(finder::describe).isEqualTo(expected);
      for (Scanner scanner : scanners) {
        assertThat(scanner.scan(s, from, last, buffer)).as(scanner::describe).isEqualTo(expected);
      }
      from = Math.min(Hit.start(expected) + 1 + random.nextInt(8), s.regionEnd());
    } while (expected != Hit.NONE);
  }

  private static List<Needle> needles(Random random, Samples samples) {
    int count = random.nextInt(1, List.of(2, 2, 6, 20, 200).get(random.nextInt(5)));
    int shortest = random.nextInt(1, List.of(4, 10, 30).get(random.nextInt(3)));
    return Stream.generate(() -> shortest + random.nextInt(4))
        .limit(count)
        .map(length -> Needle.of(Stream.generate(samples::set).limit(length).toList()))
        .toList();
  }

  /** Needles, whole or spoiled, in noise; now and then across the end of a block. */
  private static String text(List<Needle> needles, Random random, Samples samples) {
    StringBuilder text = new StringBuilder();
    if (random.nextInt(10) == 0) {
      text.append("~".repeat((1 << random.nextInt(8, 15)) - random.nextInt(30)));
    }
    for (int pieces = random.nextInt(8); pieces > 0; pieces--) {
      text.append(samples.noise(random.nextInt(random.nextBoolean() ? 3 : 60)));
      Needle needle = needles.get(random.nextInt(needles.size()));
      int spoiled = random.nextInt(3 * needle.length());
      for (int i = 0; i < needle.length(); i++) {
        text.appendCodePoint(i == spoiled ? samples.character() : samples.member(needle.set(i)));
      }
    }
    return text.toString();
  }

  private static long naive(List<Needle> needles, Search s, int from) {
    for (int start = from; start < s.regionEnd(); start++) {
      for (int i = 0; i < needles.size() && s.text().unit(start) != '~'; i++) {
        int end = end(needles.get(i), s, start);
        if (end >= 0) {
          return Hit.of(start, end);
        }
      }
    }
    return Hit.NONE;
  }

  private static int end(Needle needle, Search s, int start) {
    int at = start;
    for (int i = 0; i < needle.length(); i++) {
      CodePointSet set = needle.set(i);
      if (at >= s.regionEnd() || !set.contains(Text.codePoint(s.text().decode(at)))) {
        return -1;
      }
      at += Text.width(s.text().decode(at));
    }
    return at <= s.regionEnd() ? at : -1;
  }
}
