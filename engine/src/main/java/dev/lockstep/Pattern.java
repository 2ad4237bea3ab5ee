package dev.lockstep;

import dev.lockstep.find.Cursor;
import dev.lockstep.find.PatternSearcher;
import dev.lockstep.find.RuleSearcher;
import dev.lockstep.find.Rules;
import dev.lockstep.find.Splitter;
import dev.lockstep.plan.Glance;
import dev.lockstep.plan.Plan;
import dev.lockstep.plan.Tuning;
import dev.lockstep.search.Search;
import dev.lockstep.search.Search.Mode;
import dev.lockstep.syntax.Parser;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Text;
import java.io.ObjectInputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * A compiled regular expression, with the members of {@code java.util.regex.Pattern}. It is
 * immutable, and any number of threads may share it.
 *
 * <pre>{@code
 * Pattern pair = Pattern.compile("(\\w+)=(\\S*)");
 * Matcher matcher = pair.matcher("user=ada port=22");
 * while (matcher.find()) {
 *   System.out.println(matcher.group(1));
 * }
 * }</pre>
 *
 * <p>Where a method states its cost, m is the pattern's {@link #cost} and n is the length of the
 * text; a method that states none takes constant time. The bounds hold for every {@linkplain
 * #isLinear linear} pattern. Whatever searches may throw {@link MatchLimitException}.
 *
 * <p>A pattern is serialized as its source, flags and options, and is compiled again when read, or
 * on first use if it is very large or needs more than the default compile limits.
 */
public final class Pattern extends Streamable implements Serializable {
  /** Only {@code \n} ends a line, for {@code .}, {@code ^} and {@code $}. Inline: {@code (?d)}. */
  public static final int UNIX_LINES = 1;

  /** Ignores case: of ASCII letters alone, without {@link #UNICODE_CASE}. Inline: {@code (?i)}. */
  public static final int CASE_INSENSITIVE = 1 << 1;

  /** Skips white space in the pattern, and from {@code #} to a line's end. Inline: {@code (?x)}. */
  public static final int COMMENTS = 1 << 2;

  /** {@code ^} and {@code $} hold at the ends of each line. Inline: {@code (?m)}. */
  public static final int MULTILINE = 1 << 3;

  /** Every character of the pattern stands for itself. */
  public static final int LITERAL = 1 << 4;

  /** {@code .} matches line terminators too. Inline: {@code (?s)}. */
  public static final int DOTALL = 1 << 5;

  /** Extends {@link #CASE_INSENSITIVE} to all of Unicode. Inline: {@code (?u)}. */
  public static final int UNICODE_CASE = 1 << 6;

  /** Composed and decomposed spellings of a character match each other. */
  public static final int CANON_EQ = 1 << 7;

  /**
   * {@code \d}, {@code \s}, {@code \w}, {@code \b} and the POSIX classes cover all of Unicode, and
   * {@link #UNICODE_CASE} is on. Inline: {@code (?U)}.
   */
  public static final int UNICODE_CHARACTER_CLASS = 1 << 8;

  private static final int ALL_FLAGS = (UNICODE_CHARACTER_CLASS << 1) - 1;
  private static final long serialVersionUID = 1;

  // Serializers that copy fields, such as Kryo, take these three, and the rest follows from them.
  private final String source;
  private final int declaredFlags;
  private final long[] settings;

  // Null until first use in such a copy. Both are safe to publish, so a race only compiles twice.
  private transient @Nullable Options options;
  private transient @Nullable Plan plan;

  // The plan's, kept here since a call that fails at a glance reads nothing else.
  private transient @Nullable Glance partialGlance;
  private transient @Nullable Glance wholeGlance;
  private transient boolean ignoresInterrupts;

  /** Without a plan, the pattern is compiled on first use. */
  Pattern(String source, int declaredFlags, Options options, @Nullable Plan plan) {
    this.source = source;
    this.declaredFlags = declaredFlags;
    this.settings = options.values();
    this.options = options;
    this.plan = plan;
  }

  @SuppressWarnings("unused") // Kryo makes an instance with this, and then sets the fields.
  private Pattern() {
    this.source = "";
    this.declaredFlags = 0;
    this.settings = new long[0];
  }

  /**
   * Compiles a pattern in Java's syntax, in time about proportional to its length.
   *
   * @throws PatternSyntaxException if the pattern is malformed, not regular, or over a limit
   */
  public static Pattern compile(String regex) {
    return compile(regex, 0);
  }

  /**
   * Compiles a pattern with flags, in time about proportional to its length.
   *
   * @param flags the constants of this class, joined with {@code |}
   * @throws IllegalArgumentException if a bit of the flags is not one of those constants
   * @throws PatternSyntaxException if the pattern is malformed, not regular, or over a limit
   */
  public static Pattern compile(String regex, int flags) {
    return compile(regex, flags, Options.defaults());
  }

  /**
   * Compiles a pattern with flags and options, in time about proportional to its length. Automata
   * are built later, as searches come to need them.
   *
   * @param flags the constants of this class, joined with {@code |}
   * @throws IllegalArgumentException if a bit of the flags is not one of those constants
   * @throws PatternSyntaxException if the pattern is malformed, or the options do not allow it
   */
  public static Pattern compile(String regex, int flags, Options options) {
    return compile(regex, flags, options, options.tuning());
  }

  /** The tuning replaces {@link Options#maxCacheBytes}, and is not serialized. */
  static Pattern compile(String regex, int flags, Options options, Tuning tuning) {
    checkFlags(flags);
    Tree tree = parse(Objects.requireNonNull(regex, "regex"), flags, options);
    return new Pattern(regex, flags, options, Plan.of(tree, tuning));
  }

  static Tree parse(String regex, int flags, Options options) {
    try {
      return Parser.parse(regex, flags, options.parseOptions());
    } catch (Refusal refusal) {
      throw PatternSyntaxException.of(refusal, regex);
    }
  }

  static void checkFlags(int flags) {
    if ((flags & ~ALL_FLAGS) != 0) {
      throw new IllegalArgumentException("Unknown flag 0x" + Integer.toHexString(flags));
    }
  }

  /**
   * Compiles a pattern and tests it against the whole input, in O(m·n) time. To test many inputs,
   * compile once.
   *
   * @throws PatternSyntaxException if the pattern is malformed, not regular, or over a limit
   */
  public static boolean matches(String regex, CharSequence input) {
    return compile(regex).matcher(input).matches();
  }

  /** Returns a pattern, valid in every syntax, for exactly this text. Linear in its length. */
  public static String quote(String text) {
    // A \E in the text would end the quotation, so it is spelled between two of them.
    return "\\Q" + text.replace("\\E", "\\E\\\\E\\Q") + "\\E";
  }

  /** Returns a matcher over the input, which is not copied. */
  public Matcher matcher(CharSequence input) {
    return new Matcher(this, input);
  }

  /**
   * Returns a matcher over a slice of UTF-8, which is neither copied nor decoded.
   *
   * @throws IndexOutOfBoundsException if the slice does not lie in the array
   */
  public Utf8Matcher utf8Matcher(byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    return new Utf8Matcher(this, cursor(Text.of(bytes, offset, length)));
  }

  /**
   * Returns a matcher over the UTF-8 between a buffer's position and its limit, which is neither
   * copied nor decoded. The buffer may be direct or read-only. The matcher never moves its position
   * or limit, and does not notice if they move later.
   */
  public Utf8Matcher utf8Matcher(ByteBuffer buffer) {
    Text text = new Text();
    text.set(buffer);
    return new Utf8Matcher(this, cursor(text));
  }

  /** Splits as {@link #split(CharSequence, int)} does with a limit of 0, in O(m·n) time. */
  public String[] split(CharSequence input) {
    return split(input, 0);
  }

  /**
   * Returns the pieces of the input between this pattern's matches, in O(m·n) time. An empty match
   * at the very start is ignored, and input with no other match is returned as the only piece.
   *
   * @param limit if positive, the most pieces, the last of which holds all the rest; if 0, empty
   *     pieces at the end are dropped; if negative, all pieces are returned
   */
  public String[] split(CharSequence input, int limit) {
    return split(input, limit, false);
  }

  /**
   * Splits as {@link #split(CharSequence, int)} does, and puts each match between the two pieces
   * that it separates, in O(m·n) time. The limit counts pieces only.
   */
  public String[] splitWithDelimiters(CharSequence input, int limit) {
    return split(input, limit, true);
  }

  private String[] split(CharSequence input, int limit, boolean withDelimiters) {
    return failsAtAGlance(Mode.FIND, input, input.length())
        ? new String[] {input.toString()}
        : Splitter.split(cursor(input), limit, withDelimiters);
  }

  /**
   * Returns the pieces of {@link #split(CharSequence)}, each found as the stream asks for it. The
   * whole stream is one operation of O(m·n) time, during which the input must not change.
   */
  public Stream<String> splitAsStream(CharSequence input) {
    return StreamSupport.stream(
        () -> new Splitter.Lazy(cursor(input)), Spliterator.ORDERED | Spliterator.NONNULL, false);
  }

  /** Returns a test of whether this pattern occurs anywhere in a string, in O(m·n) time a test. */
  public Predicate<String> asPredicate() {
    return input -> matcher(input).find();
  }

  /** Returns a test of whether this pattern matches all of a string, in O(m·n) time a test. */
  public Predicate<String> asMatchPredicate() {
    return input -> matcher(input).matches();
  }

  /** Returns the source that was compiled. */
  public String pattern() {
    return source;
  }

  /** Returns the flags that were given, as inline flags outside any group have changed them. */
  public int flags() {
    return plan().tree().flags();
  }

  /** Returns the options that this pattern was compiled with. */
  public Options options() {
    Options known = options;
    if (known == null) {
      known = Options.of(settings);
      options = known;
    }
    return known;
  }

  /** Returns an unmodifiable map from group names to numbers, in time linear in their count. */
  public Map<String, Integer> namedGroups() {
    return Map.copyOf(plan().tree().groupNumbers());
  }

  /**
   * Returns the pattern's size: the m in O(m·n), and the number that {@link
   * Options#withMaxProgramSize} limits. It follows from the pattern alone, by a formula that is
   * stable across releases, so a service can admit patterns by it.
   *
   * <p>The pattern as a whole costs 1, and so does each character, class, anchor and {@code |}. A
   * capturing group, an atomic group, a possessive quantifier and a lookaround each add 2. A
   * quantifier costs its body once for each copy (its maximum or, with no maximum, its minimum but
   * at least one), and 1 for each optional copy or for its loop. The guide to untrusted patterns
   * has the rest of the formula, for bodies that can match nothing. A backreference to a small
   * group adds copies of what lies between the two, except where {@link Options#withBacktracking}
   * is set.
   */
  public int cost() {
    return plan().tree().cost();
  }

  /**
   * Returns whether matching takes O(m·n) time. It is false only for a pattern that uses what
   * {@link Options#withBacktracking} allows.
   */
  public boolean isLinear() {
    return !plan().tree().facts().has(Facts.IRREGULAR)
        && !plan().forUtf8().tree().facts().has(Facts.IRREGULAR);
  }

  /** Returns the source that was compiled. */
  @Override
  public String toString() {
    return source;
  }

  Plan plan() {
    Plan known = plan;
    return known != null ? known : compileLate();
  }

  private Plan compileLate() {
    Plan compiled = Plan.of(parse(source, declaredFlags, options()), options().tuning());
    plan = compiled;
    return compiled;
  }

  /**
   * Begins an operation on all of a text, and says whether it fails before it is worth an object.
   */
  boolean failsAtAGlance(Mode mode, CharSequence input, int length) {
    if (!ignoresInterrupts && Thread.currentThread().isInterrupted()) {
      rules().checkInterrupt();
    }
    Glance known = mode == Mode.WHOLE ? wholeGlance : partialGlance;
    known = known != null && known.mark() ? known : keepGlance(mode);
    return known != null && known.rulesOut(mode == Mode.FIND, input, length);
  }

  private @Nullable Glance keepGlance(Mode mode) {
    Glance glance = plan().glance(mode);
    if (glance == null) {
      return null;
    }
    ignoresInterrupts = !rules().limits.interruptible();
    if (mode == Mode.WHOLE) {
      wholeGlance = glance;
    } else {
      partialGlance = glance;
    }
    return glance;
  }

  @Override
  Rules rules() {
    return options().rules();
  }

  @Override
  RuleSearcher searcher(boolean utf8) {
    return new PatternSearcher(plan(), rules(), utf8);
  }

  Cursor cursor(Search search) {
    return new Cursor(plan(), rules(), search);
  }

  Cursor cursor(Text text) {
    return cursor(text, new Search(text, rules().limits));
  }

  Cursor cursor(Text text, Search search) {
    return new Cursor(text.isUtf8() ? plan().forUtf8() : plan(), rules(), search);
  }

  private Cursor cursor(CharSequence input) {
    return cursor(new Search(input, input.length(), rules().limits));
  }

  int declaredFlags() {
    return declaredFlags;
  }

  private Object writeReplace() {
    return new SerializedPattern(this);
  }

  private void readObject(ObjectInputStream in) throws ObjectStreamException {
    readObjectNoData();
  }

  private void readObjectNoData() throws ObjectStreamException {
    throw SerializedPattern.invalid("it is not in the form that Lockstep writes");
  }
}
