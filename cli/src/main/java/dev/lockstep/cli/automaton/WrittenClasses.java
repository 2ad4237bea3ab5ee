package dev.lockstep.cli.automaton;

import dev.lockstep.Matcher;
import dev.lockstep.Pattern;
import dev.lockstep.cli.arguments.PatternOptions;
import dev.lockstep.cli.terminal.Wording;
import dev.lockstep.syntax.Parser;
import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The character classes of a pattern as it spells them, which its tree does not keep. Each is found
 * by a rough scan and then read by the parser, so a spelling is never given for another set.
 */
public final class WrittenClasses {
  // No output shows more classes than this, and the other two bound the work on each.
  private static final int MAX_CLASSES = 2_000;
  private static final int MAX_INNER_BRACKETS = 100;
  private static final int MAX_FLAG_GROUPS = 50;

  /** A box or a column has room for this many characters. */
  private static final int MAX_LABEL = 60;

  private static final String TOKENS =
      "(?<named>\\\\(?:[pP](?:\\{[^}]*}|.)|[dDwWsShHvVN]))|\\\\c?.|\\(\\?#[^)]*\\)"
          + "|\\(\\?(?<flags>[\\^a-zA-Z-]+)[:)]|[\\[()#]";

  private final String regex;
  private final PatternOptions options;
  private final String settings;
  private final Map<CodePointSet, Deque<String>> spellings = new HashMap<>();

  /** The inline flags in force, and how many of them there were as each open group began. */
  private final List<String> flags = new ArrayList<>();

  private final Deque<Integer> flagsOutsideGroup = new ArrayDeque<>();
  private int found;

  /** Reads a pattern that is known to compile. */
  public WrittenClasses(String regex, PatternOptions options) {
    this.regex = regex;
    this.options = options;
    this.settings = options.leadingSettings(regex);
    boolean hasQuotes = !Feature.ECMASCRIPT_TOKENS.isIn(options.parseOptions().dialect());
    Matcher token =
        Pattern.compile((hasQuotes ? "\\\\Q.*?(?:\\\\E|\\z)|" : "") + TOKENS, Pattern.DOTALL)
            .matcher(regex);
    int at = 0;
    while (found < MAX_CLASSES && flags.size() <= MAX_FLAG_GROUPS && token.find(at)) {
      at = read(token);
    }
  }

  public boolean contains(CodePointSet set) {
    return spellings.containsKey(set);
  }

  /** A short name for a set, wherever it stands. */
  public String label(CodePointSet set) {
    Deque<String> written = spellings.get(set);
    return written == null ? Notation.of(set) : Wording.excerpt(written.element(), MAX_LABEL);
  }

  /** The spellings of a set in turn, for a caller that goes through the pattern from its start. */
  public Optional<String> next(CodePointSet set) {
    Deque<String> written = spellings.get(set);
    if (written == null) {
      return Optional.empty();
    }
    written.add(written.remove());
    return Optional.of(written.getLast());
  }

  /** Returns where the next token may start. */
  private int read(Matcher token) {
    String text = token.group();
    String inlineFlags = token.group("flags");
    if (text.equals("[")) {
      return readBrackets(token.start());
    } else if (text.equals("#") && ignoresSpace()) {
      int lineEnd = regex.indexOf('\n', token.end());
      return lineEnd < 0 ? regex.length() : lineEnd;
    } else if (token.group("named") != null) {
      note(text);
    } else if (text.equals("(") || (inlineFlags != null && text.endsWith(":"))) {
      flagsOutsideGroup.push(flags.size());
    } else if (text.equals(")") && !flagsOutsideGroup.isEmpty()) {
      flags.subList(flagsOutsideGroup.pop(), flags.size()).clear();
    }
    // A call such as (?R) looks like flags.
    if (inlineFlags != null && !inlineFlags.equals("R")) {
      flags.add(inlineFlags);
    }
    return token.end();
  }

  /**
   * The syntaxes differ on which bracket ends a class, so it is the first that the parser takes.
   */
  private int readBrackets(int start) {
    int close = regex.indexOf(']', start);
    for (int tries = 0; close >= 0 && tries < MAX_INNER_BRACKETS; tries++) {
      if (note(regex.substring(start, close + 1))) {
        return close + 1;
      }
      close = regex.indexOf(']', close + 1);
    }
    return start + 1;
  }

  private boolean note(String text) {
    found++;
    Optional<CodePointSet> set = setOf(text);
    if (set.isPresent() && set.get().size() > 1) {
      boolean flagsMatter = !set.equals(parse(text, 0));
      spellings
          .computeIfAbsent(set.get(), unused -> new ArrayDeque<>())
          .add(flagsMatter ? flagsInForce() + text : text);
    }
    return set.isPresent();
  }

  private String flagsInForce() {
    return settings
        + (options.flags() == 0 ? "" : "(?i)")
        + flags.stream().map(letters -> "(?" + letters + ")").collect(Collectors.joining());
  }

  private boolean ignoresSpace() {
    return !flags.isEmpty() && setOf(" ").isEmpty();
  }

  private Optional<CodePointSet> setOf(String text) {
    String open = flags.stream().map(letters -> "(?" + letters + ":").collect(Collectors.joining());
    return parse(settings + open + text + ")".repeat(flags.size()), options.flags());
  }

  private Optional<CodePointSet> parse(String text, int outerFlags) {
    try {
      return Parser.parse(text, outerFlags, options.parseOptions()).root()
              instanceof Node.Chars chars
          ? Optional.of(chars.set())
          : Optional.empty();
    } catch (Refusal notAClass) {
      return Optional.empty();
    }
  }
}
