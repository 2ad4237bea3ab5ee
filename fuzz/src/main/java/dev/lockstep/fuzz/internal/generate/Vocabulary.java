package dev.lockstep.fuzz.internal.generate;

import dev.lockstep.Syntax;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The pieces that the patterns of one syntax are made of.
 *
 * @param atoms what matches one character, outside a class
 * @param members what stands inside a class
 * @param openers what opens a group; {@code #} stands for the number of the next capturing group
 * @param irregular what needs backtracking, or opens a conditional; {@code #} stands for the number
 *     of a group
 * @param flagLetters the inline flags
 */
public record Vocabulary(
    List<String> literals,
    List<String> atoms,
    List<String> members,
    List<String> assertions,
    List<String> openers,
    List<String> irregular,
    List<String> flagLetters) {

  /** Characters that some rule treats specially: by case, width, line, word or cluster. */
  public static final List<String> CHARACTERS =
      join(
          List.of(" ", "\t", "\n", "\n", "\r", "\r\n", "\u000B", "\f", "\0", "\u001C"),
          words("a b c a b c A B k K s S i I z 0 1 9 _ - , # & ] } < = ! : ' /"),
          codePoints(0x85, 0x2028, 0x2029, 0xA0, 0x180E, 0x3000),
          codePoints(0xE9, 0xC9, 0xE5, 0x212B, 0xDF, 0x1E9E, 0x17F, 0x212A, 0x130, 0x131, 0xB5),
          codePoints(0xFF, 0x1C5, 0x3A3, 0x3C2, 0x3C3, 0x436, 0x416, 0x661, 0x4E2D, 0x161),
          codePoints(0x301, 0x301, 0x30A, 0x323, 0x200D, 0xFE0F, 0x903, 0x600, 0x915, 0x94D),
          codePoints(0x1100, 0x1161, 0x11A8, 0xAC00, 0xFFFD, 0xFFFF),
          codePoints(0x1F600, 0x1F600, 0x1F3FB, 0x1F1E6, 0x10400, 0x10428, 0x1D167, 0x10FFFF),
          codePoints(0xD83D, 0xDE00));

  /** What a careless edit leaves in a pattern. */
  static final List<String> DEBRIS =
      join(
          List.of(" ", "\n"),
          words("( ) [ ] { } | * + ? \\ ^ $ . - , & && # : < > = ! ' 0 1 8 a E Q P p x u k g N c"),
          words("(? (?< (?P (* [^ [: :] {1 {2,1} {,} {99999} \\Q \\E \\p{ \\x{ \\u12 \\0 \\c \\y"));

  private static final List<String> ESCAPES =
      join(
          words("\\d \\D \\w \\W \\s \\S \\d \\w \\s \\t \\n \\r \\f \\a \\v \\x61 \\x0A \\xe9"),
          words("\\x{62} \\x{1F600} \\x{212a} \\012 \\. \\\\ \\- \\] \\[ \\^ \\$ \\* \\( \\{ \\|"),
          words("\\pL \\PL \\pN \\p{L} \\p{Lu} \\p{Ll} \\P{Lu} \\p{Lt} \\p{Mn} \\p{Nd} \\p{So}"),
          words("\\p{Z} \\p{P} \\p{Cc} \\Qa\\E \\Q.]\\E \\Qa-c\\E"));
  private static final List<String> RANGES =
      join(
          words("a-c a-z A-Z 0-9 b-k A-z +-/ \\x00-\\x7f \\x{e0}-\\x{17f} \\t-\\r"),
          words("\\x{391}-\\x{3c9} \\x{10400}-\\x{10410} a-\\x{1F600} . * ( $ |"));
  private static final List<String> PERL_LIKE_ESCAPES = words("\\h \\H \\V \\e \\cJ \\cA");
  private static final List<String> JAVA_ESCAPES =
      join(
          words("\\0141 \\07 \\u0061 \\u00e9 \\uD83D\\uDE00 \\uD83D \\uDE00 \\x{D83D} \\Q\\E"),
          List.of("\\N{LATIN SMALL LETTER A}", "\\N{grinning face}", "\\ ", "\\#", "\\&"),
          properties("Lower Upper ASCII Alpha Digit Alnum Punct Graph Print Blank Cntrl XDigit"),
          properties("Space javaLowerCase javaUpperCase javaWhitespace javaMirrored javaLetter"),
          properties("IsLatin IsGreek sc=Cyrl script=Han IsCommon InGreek InBasicLatin LC LD L1"),
          properties("blk=Emoticons IsL gc=Lu general_category=Mn IsAlphabetic IsLowercase Cs"),
          properties("IsUppercase IsTitlecase IsWhite_Space IsPunctuation IsHex_Digit IsWord"),
          properties("IsEmoji IsEmoji_Modifier IsExtended_Pictographic IsAssigned all Cn"),
          words("\\P{Lower} \\P{IsLatin} \\P{Alpha}"));
  private static final List<String> SCRIPTS =
      join(properties("Greek Latin Han Cyrillic Any ^Lu ^Greek"), words("\\P{^Ll} \\141 \\0"));
  private static final List<String> PERL_ESCAPES = words("\\o{141} \\x9 \\N{U+61} \\p{L&} \\Q\\E");
  private static final List<String> POSIX =
      join(
          words("[:alpha:] [:digit:] [:alnum:] [:upper:] [:lower:] [:space:] [:blank:] [:word:]"),
          words("[:punct:] [:print:] [:graph:] [:cntrl:] [:xdigit:] [:ascii:]"),
          words("[:^alpha:] [:^lower:] [:^space:]"));

  private static final List<String> PLAIN_GROUPS = words("( ( ( (?: (?:");
  private static final List<String> COMMITS = words("(?> (?> (?= (?= (?! (?<= (?<!");
  private static final List<String> LOOKAROUNDS = words("(?= (?! (?<= (?<= (?<!");
  private static final List<String> PERL_IRREGULAR =
      join(
          words("\\# \\# \\g{#} \\g{-1} \\k<n#> (?P=n#) (?#) (?#) (?-1) (?&n#) (?:a(?R)?b)"),
          words("(?(#) (?(#) (?(<n#>) (?(R) (?(R#) (?(R&n#) (?(?= (?(?! (?(?<= (?(?<!"),
          words("(*PRUNE) (*SKIP) (*COMMIT) (*FAIL) (*F)"));

  private static final Vocabulary JAVA =
      new Vocabulary(
          CHARACTERS,
          join(ESCAPES, ESCAPES, PERL_LIKE_ESCAPES, JAVA_ESCAPES, words("\\R \\R \\X \\X")),
          join(ESCAPES, RANGES, RANGES, RANGES, PERL_LIKE_ESCAPES, JAVA_ESCAPES),
          words("^ $ ^ $ \\b \\B \\b \\A \\Z \\z \\G \\b{g}"),
          join(PLAIN_GROUPS, PLAIN_GROUPS, COMMITS, words("(?<n#>")),
          words("\\# \\# \\# \\k<n#>"),
          words("i i m s x u U d iu c"));

  private static final Vocabulary RE2 =
      new Vocabulary(
          CHARACTERS,
          join(ESCAPES, SCRIPTS),
          join(ESCAPES, RANGES, RANGES, SCRIPTS, POSIX),
          words("^ $ ^ $ \\b \\B \\A \\z"),
          join(PLAIN_GROUPS, words("(?P<n#> (?<n#>")),
          List.of(),
          words("i i m s U"));

  private static final Vocabulary PCRE = perlLike("\\C \\g<1>", "i i m s x xx n U J");
  private static final Vocabulary PERL = perlLike("\\N{2}", "i i m s x xx n");

  /** Surrogate pairs and their halves, as patterns for UTF-16 units spell them. */
  private static final List<String> HALVES =
      join(
          words(
              "😀 😀 𐐀 \\uD83D\\uDE00 \\uD83D \\uDE00 [😀𐐨] [^😀] [\\uD800-\\uDBFF] [\\uDC00-\\uDFFF]"),
          words("\\uD83D[\\uDE00-\\uDE4F] [\\uD800-\\uDBFF][\\uDC00-\\uDFFF] [^\\uD800-\\uDFFF]"));

  private static final Vocabulary ECMASCRIPT =
      ecmaScript(
          words(
              "\\a \\e \\- \\_ \\p \\p{L} \\k \\c \\c1 \\x6 \\u12 \\u{2} \\07 \\141 \\400 \\8 \\z \\Q"),
          join(words("{ } ] {x} a{,2}"), HALVES, HALVES),
          join(
              words(
                  "\\B \\1 \\c_ \\d-x a-\\w 😀 a-😀 😀-\\uFFFF 😀-🙏 \\uD83D\\uDE00 \\uD83D \\uDE00"),
              words("\\uD800-\\uDBFF \\uDC00-\\uDFFF \\uD800-\\uDFFF \\x00-\\uFFFF")));
  private static final Vocabulary ECMASCRIPT_UNICODE =
      ecmaScript(
          join(
              words(
                  "\\u{62} \\u{1F600} \\u{0000212a} \\uD83D\\uDE00 \\uD83D \\uDE00 \\P{Lu} \\P{Ll} \\P{L}"),
              properties("L Lu Ll Lt Letter Nd Mn gc=So General_Category=Punctuation Any ASCII"),
              properties("Script=Greek sc=Latn scx=Cyrl Script_Extensions=Han Lowercase Alpha"),
              properties("White_Space Emoji CWKCF Assigned ID_Start")),
          words("\\/"),
          words("\\- \\u{10400}-\\u{10410} a-\\u{1F600}"));

  private static final Vocabulary ONIGURUMA = oniguruma();

  static Vocabulary of(Syntax syntax) {
    return switch (syntax) {
      case JAVA -> JAVA;
      case PCRE -> PCRE;
      case PERL -> PERL;
      case RE2 -> RE2;
      case ECMASCRIPT -> ECMASCRIPT;
      case ECMASCRIPT_UNICODE -> ECMASCRIPT_UNICODE;
      case ONIGURUMA -> ONIGURUMA;
    };
  }

  /** Few characters, so that the parts of a pattern compete for the same text. */
  static Vocabulary dense(Syntax syntax) {
    String assertions =
        switch (syntax) {
          case JAVA -> "^ $ \\b \\B \\G (?m:^) (?m:$)";
          case PCRE, PERL -> "^ $ \\b \\B \\G (?m:^) (?m:$) \\K";
          case ONIGURUMA -> "^ $ \\b \\B \\G \\A \\z \\K";
          case RE2, ECMASCRIPT, ECMASCRIPT_UNICODE -> "^ $ \\b \\B (?m:^) (?m:$)";
        };
    return new Vocabulary(
        words("a a a b b c"),
        join(
            words(". . [ab] [ab] [^a] [bc] \\w \\W" + (syntax == Syntax.PCRE ? " \\C" : "")),
            syntax == Syntax.ECMASCRIPT ? HALVES : List.of()),
        List.of(),
        words(assertions),
        syntax == Syntax.RE2
            ? PLAIN_GROUPS
            : join(PLAIN_GROUPS, words("( (?:"), isEcmaScript(syntax) ? LOOKAROUNDS : COMMITS),
        of(syntax).irregular,
        List.of());
  }

  private static Vocabulary perlLike(String ownAtoms, String flagLetters) {
    List<String> escapes = join(ESCAPES, PERL_LIKE_ESCAPES, SCRIPTS, PERL_ESCAPES);
    return new Vocabulary(
        CHARACTERS,
        join(escapes, words("\\R \\R \\X \\N \\N { {x} a{,2} (?#c)a " + ownAtoms)),
        join(escapes, RANGES, RANGES, POSIX, words("\\b")),
        words("^ $ ^ $ \\b \\B \\A \\Z \\z \\G \\K"),
        join(PLAIN_GROUPS, PLAIN_GROUPS, COMMITS, words("(?<n#> (?P<n#> (?'n#' (?| (?(DEFINE)")),
        PERL_IRREGULAR,
        words(flagLetters));
  }

  private static Vocabulary oniguruma() {
    List<String> escapes =
        join(
            ESCAPES.stream().filter(escape -> !escape.equals("\\xe9")).toList(),
            SCRIPTS,
            words("\\h \\H \\h \\e \\cJ \\C-a \\x9 \\xc3\\xa9 \\303\\251 \\u0061 \\y \\N"),
            properties("Alpha Upper Word Punct XDigit Space ASCII Graph InBasicLatin Emoji Grek"));
    return new Vocabulary(
        CHARACTERS,
        join(escapes, words("\\R \\R \\X { {x} a{,} (?#c)a (?#\\))a")),
        join(escapes, RANGES, RANGES, POSIX, words("\\b \\xe9")),
        words("^ $ ^ $ \\b \\B \\A \\Z \\z \\G \\K"),
        join(PLAIN_GROUPS, PLAIN_GROUPS, COMMITS, words("(?<n#> (?<n#> (?'n#' (?<a.b:#>")),
        join(
            words("\\# \\# \\k<#> \\k<-1> \\k<n#> \\k'n#' \\g<#> \\g<-1> \\g<+1> \\g<n#> \\g'n#'"),
            words("(?:a\\g<0>?b) (?(#) (?(#) (?(<n#>)")),
        words("i i m x a d u"));
  }

  private static Vocabulary ecmaScript(
      List<String> ownEscapes, List<String> ownAtoms, List<String> ownMembers) {
    List<String> escapes =
        join(
            words(
                "\\d \\D \\w \\W \\s \\S \\w \\W \\t \\n \\r \\f \\v \\0 \\cJ \\ca \\x61 \\xe9 \\u0061"),
            words("\\u017F \\u212A \\. \\\\ \\] \\[ \\^ \\$ \\* \\( \\{ \\|"),
            ownEscapes);
    List<String> ranges =
        words(
            "a-c a-z A-Z 0-9 b-k A-z +-/ \\x00-\\x7f \\xe0-\\u017f \\t-\\r \\u0391-\\u03c9 . * ( [ \\b");
    return new Vocabulary(
        CHARACTERS,
        join(escapes, ownAtoms, words("[] [^]")),
        join(escapes, ranges, ranges, ownMembers),
        words("^ $ ^ $ \\b \\B"),
        join(PLAIN_GROUPS, PLAIN_GROUPS, LOOKAROUNDS, words("(?<n#> (?<n#> (?<$#é>")),
        words("\\# \\# \\# \\k<n#>"),
        words("i i m s im"));
  }

  static boolean isEcmaScript(Syntax syntax) {
    return syntax == Syntax.ECMASCRIPT || syntax == Syntax.ECMASCRIPT_UNICODE;
  }

  public static List<String> words(String spaced) {
    return List.of(spaced.split(" "));
  }

  private static List<String> properties(String names) {
    return words(names).stream().map(name -> "\\p{" + name + "}").toList();
  }

  private static List<String> codePoints(int... codePoints) {
    return Arrays.stream(codePoints).mapToObj(Character::toString).toList();
  }

  @SafeVarargs
  private static List<String> join(List<String>... lists) {
    Stream.Builder<String> all = Stream.builder();
    for (List<String> list : lists) {
      list.forEach(all);
    }
    return all.build().toList();
  }
}
