package dev.lockstep.cli.lines;

import dev.lockstep.MatchLimitException;
import dev.lockstep.Pattern;
import dev.lockstep.Utf8Matcher;
import dev.lockstep.cli.arguments.PatternOptions;
import dev.lockstep.cli.input.Block;
import dev.lockstep.plan.WarmUp;
import dev.lockstep.syntax.Parser;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Scans a whole block to rule out lines, so that most are never even delimited. The lines that are
 * left are searched one by one, unless the scan has proved them to match. Each scan is a single
 * {@code find()} loop, which the engine keeps linear even if matches run across lines.
 */
public final class BlockFilter {
  /** A shorter block is not worth compiling the patterns again. */
  private static final int MIN_BLOCK = 1 << 12;

  /** A longer block is mostly one line. */
  private static final int MAX_BLOCK = 1 << 18;

  /** With more patterns, one pass of their set over each line beats a scan for each of them. */
  private static final int MAX_PATTERNS = 8;

  /** Where matches are closer than this many bytes, few lines are ruled out. */
  private static final int MIN_MATCH_DISTANCE = 128;

  /** The command's archive makes the automata quick to load, so they pay after this much. */
  private static final int LONG_INPUT = 1 << 20;

  private final List<String> regexes;
  private final PatternOptions options;
  private final BitSet candidates = new BitSet();
  private final List<Pattern> multiline = new ArrayList<>();
  private @Nullable ScanScope scope;
  private int allFrom;
  private long scanned;

  /** Whether a match in a block is also one in its line, unless it is empty or ends in a CR. */
  private boolean provesMatches;

  private boolean isProved;

  public BlockFilter(List<String> regexes, PatternOptions options) {
    this.regexes = regexes;
    this.options = options;
  }

  /** Prepares {@link #nextCandidate} for a block. */
  public void scan(Block block) {
    candidates.clear();
    allFrom = 0;
    if (!suits(block)) {
      return;
    }
    allFrom = block.length();
    isProved = provesMatches;
    scanned += block.length();
    if (scanned > LONG_INPUT) {
      WarmUp.allowAutomata();
    }
    try {
      for (Pattern pattern : multiline) {
        mark(pattern.utf8Matcher(block.bytes(), 0, block.length()), block);
      }
    } catch (MatchLimitException tooMuchAtOnce) {
      allFrom = 0;
    }
  }

  /** The start of the first line that may match, from a line's start on; else the block's end. */
  public int nextCandidate(Block block, int from) {
    if (from >= allFrom) {
      return from;
    }
    int marked = candidates.nextSetBit(from);
    int at = marked < 0 ? allFrom : Math.min(marked, allFrom);
    return at == block.length() ? at : block.lineStart(at);
  }

  /** True only if a candidate whose text ends at an index is sure to have a match. */
  public boolean hasProved(int lineEnd) {
    return isProved && lineEnd < allFrom;
  }

  private void mark(Utf8Matcher matcher, Block block) {
    int length = block.length();
    for (int allowance = -MIN_BLOCK; matcher.find(); allowance += MIN_MATCH_DISTANCE) {
      // An empty match at the very end belongs to the last line, if that has no line end.
      int start = Math.min(matcher.start(), length - 1);
      if (start >= allFrom || start < allowance) {
        allFrom = Math.min(allFrom, start);
        return;
      }
      int end = matcher.end();
      isProved &= end > matcher.start() && block.bytes()[Math.max(0, end - 1)] != '\r';
      if (provesMatches) {
        candidates.set(start);
      } else {
        candidates.set(start, end + 1);
      }
    }
  }

  private boolean suits(Block block) {
    if (block.length() < MIN_BLOCK || block.length() > MAX_BLOCK || !block.usesLf()) {
      return false;
    }
    if (scope == null) {
      scope = compile();
    }
    return scope == ScanScope.ANY_BLOCK
        || (scope == ScanScope.BLOCKS_WITHOUT_CR && !block.containsCr());
  }

  private ScanScope compile() {
    int flags = options.lineFlags() | Pattern.MULTILINE;
    ScanScope narrowest =
        regexes.size() > MAX_PATTERNS
            ? ScanScope.LINE_BY_LINE
            : ScanScope.of(regexes, flags, options.parseOptions());
    if (narrowest != ScanScope.LINE_BY_LINE) {
      provesMatches = true;
      for (String regex : regexes) {
        multiline.add(Pattern.compile(regex, flags, options.options()));
        provesMatches &=
            LineFeeds.staysInLine(Parser.parse(regex, flags, options.parseOptions()).root());
      }
    }
    return narrowest;
  }
}
