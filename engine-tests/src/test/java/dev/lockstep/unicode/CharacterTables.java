package dev.lockstep.unicode;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.text.CanonicalIterator;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Generates from ICU the tables of case, grapheme breaks, decompositions and names. */
final class CharacterTables {
  private static final int NAMES_PER_LINE = 64;
  private static final String UNNAMED =
      "[[[:Unified_Ideograph:]-[:Block=CJK_Compatibility_Ideographs:]][:Co:][:Cs:]"
          + "[[[:Block=Hangul_Syllables:][:Block=Tangut:][:Block=Tangut_Supplement:]]-[:Cn:]]]";

  private CharacterTables() {}

  static String cases() {
    int[] cased = members("[[:Cased:][:Changes_When_Casemapped:]]").toArray();
    IntUnaryOperator javaKey = c -> UCharacter.toLowerCase(UCharacter.toUpperCase(c));
    SortedMap<Integer, SortedSet<Integer>> ranges = new TreeMap<>();
    for (int c : cased) {
      relate(ranges, UCharacter.toUpperCase(c), c);
      relate(ranges, javaKey.applyAsInt(c), c);
    }
    TableWriter table = new TableWriter();
    table.relation("equals", sharingKey(cased, javaKey));
    table.relation("ranges", ranges);
    table.relation("simple", sharingKey(cased, c -> UCharacter.foldCase(c, true)));
    return table.toString();
  }

  /** ECMAScript's Canonicalize without the u flag, which sees one code unit at a time. */
  static SortedMap<Integer, SortedSet<Integer>> sharingUpperCase() {
    return sharingKey(
        members("[[[:Cased:][:Changes_When_Casemapped:]]&[\\x{0}-\\x{FFFF}]]").toArray(),
        c -> {
          String upper = UCharacter.toUpperCase(Locale.ROOT, Character.toString(c));
          return upper.length() != 1 || (c >= 128 && upper.charAt(0) < 128) ? c : upper.charAt(0);
        });
  }

  static String graphemes() {
    TableWriter table = new TableWriter();
    // The JDK leaves U+0378 out of the unassigned code points that it takes as controls.
    table.set(
        "CONTROL",
        "[[[:GCB=CN:][:GCB=CR:][:GCB=LF:][:Cs:][:Cn:]]-[[:Extended_Pictographic:]\\x{378}]]");
    table.set("PREPEND", "[:GCB=PP:]");
    // It also takes two Ahom vowel signs as spacing marks, which UAX #29 excepts.
    table.set("MARK", "[[:GCB=EX:][:GCB=SM:][:GCB=ZWJ:]\\x{11720}\\x{11721}]");
    table.set("REGIONAL_INDICATOR", "[:GCB=RI:]");
    table.set("PICTOGRAPH", "[:Extended_Pictographic:]");
    for (String type : List.of("L", "V", "T", "LV", "LVT")) {
      table.set("HANGUL_" + type, "[:GCB=" + type + ":]");
    }
    for (String type : List.of("CONSONANT", "LINKER", "EXTEND")) {
      table.set("CONJUNCT_" + type, "[:InCB=" + type + ":]");
    }
    return table.toString();
  }

  /** Hangul syllables are left out, since arithmetic gives their parts. */
  static String normalization() {
    Normalizer2 nfc = Normalizer2.getNFCInstance();
    SortedMap<Integer, List<Integer>> classes = new TreeMap<>();
    members("[:^ccc=0:]").forEach(c -> classes.put(c, List.of(nfc.getCombiningClass(c))));
    SortedMap<Integer, List<Integer>> decomposed = new TreeMap<>();
    SortedMap<Integer, List<Integer>> composed = new TreeMap<>();
    SortedMap<Integer, List<Integer>> spellings = new TreeMap<>();
    for (int c : members("[[:dt=Canonical:]-[:Block=Hangul_Syllables:]]").toArray()) {
      decomposed.put(c, nfc.getDecomposition(c).codePoints().boxed().toList());
      if (nfc.isNormalized(Character.toString(c))) {
        int[] pair = nfc.getRawDecomposition(c).codePoints().toArray();
        composed.computeIfAbsent(pair[0], unused -> new ArrayList<>()).addAll(List.of(pair[1], c));
        spellings.put(c, spellings(c));
      }
    }
    TableWriter table = new TableWriter();
    table.relation("classes", classes);
    table.relation("decomposed", decomposed);
    table.relation("composed", composed);
    table.relation("spellings", spellings);
    UnicodeSet composites = new UnicodeSet();
    spellings.keySet().forEach(composites::add);
    table.set(List.of("composites"), composites);
    return table.toString();
  }

  /** The equivalent strings of two or more characters, each with its first one negated. */
  private static List<Integer> spellings(int composite) {
    SortedSet<String> sorted = new TreeSet<>();
    CanonicalIterator equivalents = new CanonicalIterator(Character.toString(composite));
    for (String next = equivalents.next(); next != null; next = equivalents.next()) {
      sorted.add(next);
    }
    List<Integer> values = new ArrayList<>();
    for (String spelling : sorted) {
      int[] codePoints = spelling.codePoints().toArray();
      if (codePoints.length > 1) {
        codePoints[0] = -codePoints[0];
        IntStream.of(codePoints).forEach(values::add);
      }
    }
    return values;
  }

  static String names() {
    SortedMap<String, Integer> names = new TreeMap<>();
    // ICU has no names for controls. Java's are from Unicode 1.0, and the same in every release.
    members("[[:^Cn:]-" + UNNAMED + "]")
        .forEach(
            c ->
                names.put(
                    Character.isISOControl(c) ? Character.getName(c) : UCharacter.getName(c), c));
    StringBuilder text = new StringBuilder();
    List<String> sorted = List.copyOf(names.keySet());
    for (int start = 0; start < sorted.size(); start += NAMES_PER_LINE) {
      String previous = "";
      for (String name : sorted.subList(start, Math.min(start + NAMES_PER_LINE, sorted.size()))) {
        int shared = Arrays.mismatch(previous.toCharArray(), name.toCharArray());
        int step = names.get(name) - names.getOrDefault(previous, 0);
        text.append((char) (CharacterNames.NOTHING_SHARED + shared)).append(name.substring(shared));
        text.append(':').append(Integer.toString(step, PropertyTable.RADIX)).append(';');
        previous = name;
      }
      text.append('\n');
    }
    return text.toString();
  }

  /** The characters that Java names by block and number, under the name of each block. */
  static String unnamed() {
    SortedMap<Integer, UnicodeSet> blocks = new TreeMap<>();
    for (int c : members(UNNAMED).toArray()) {
      int block = UCharacter.getIntPropertyValue(c, UProperty.BLOCK);
      blocks.computeIfAbsent(block, unused -> new UnicodeSet()).add(c);
    }
    TableWriter table = new TableWriter();
    blocks.forEach(
        (block, set) ->
            table.set(List.of(PropertyTables.blockConstant(block).replace('_', ' ')), set));
    return table.toString();
  }

  private static SortedMap<Integer, SortedSet<Integer>> sharingKey(
      int[] codePoints, IntUnaryOperator key) {
    Map<Integer, List<Integer>> classes =
        IntStream.of(codePoints).boxed().collect(Collectors.groupingBy(key::applyAsInt));
    SortedMap<Integer, SortedSet<Integer>> relation = new TreeMap<>();
    for (List<Integer> equal : classes.values()) {
      equal.forEach(a -> equal.forEach(b -> relate(relation, a, b)));
    }
    return relation;
  }

  private static void relate(SortedMap<Integer, SortedSet<Integer>> relation, int key, int value) {
    if (key != value) {
      relation.computeIfAbsent(key, unused -> new TreeSet<>()).add(value);
    }
  }

  private static IntStream members(String pattern) {
    UnicodeSet set = new UnicodeSet(pattern);
    return IntStream.range(0, set.getRangeCount())
        .flatMap(range -> IntStream.rangeClosed(set.getRangeStart(range), set.getRangeEnd(range)));
  }
}
