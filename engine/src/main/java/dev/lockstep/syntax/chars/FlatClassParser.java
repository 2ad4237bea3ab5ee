package dev.lockstep.syntax.chars;

import dev.lockstep.syntax.source.CaseRule;
import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.Flags;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import org.jspecify.annotations.Nullable;

/** Reads a class of the syntaxes that nest nothing in one but POSIX names. */
public final class FlatClassParser {
  /** In place of a character: the member was a class, and has been added. */
  private static final int CLASS = -1;

  private final PatternReader in;
  private final CompileLimits limits;
  private final CaseRule rule;
  private final SetBuilder members;
  private final int start;

  private FlatClassParser(PatternReader in, CompileLimits limits) {
    this.in = in;
    this.limits = limits;
    this.rule = in.caseRule();
    this.members = new SetBuilder(limits);
    this.start = in.position() - 1;
  }

  /** Reads a class, from after its bracket. */
  public static CodePointSet read(PatternReader in, CompileLimits limits) {
    return new FlatClassParser(in, limits).read();
  }

  /**
   * Reads the rest of {@code [[:<:]]} or {@code [[:>:]]} if it is next, and else nothing. Returns
   * the lookaround that tells this edge of a word from the other.
   */
  public static @Nullable Node wordEdge(PatternReader in) {
    boolean end = in.accept("[:>:]]");
    if (!end && !in.accept("[:<:]]")) {
      return null;
    }
    return new Node.Look(NamedClass.word(in), end, false);
  }

  private CodePointSet read() {
    if (in.has(Feature.POSIX_OUTSIDE_CLASS) && isPosixNext()) {
      throw in.malformed(start, "A POSIX name belongs inside a class, as in [[:alpha:]]");
    }
    boolean negated = in.peekMember() == '^' && in.accept('^');
    do {
      memberOrRange();
    } while (in.peekMember() != ']');
    in.take();
    return negated ? limits.complement(members.build()) : members.build();
  }

  private void memberOrRange() {
    in.peekMember();
    int memberStart = in.position();
    int first = member(true);
    if (first == CLASS) {
      hyphenAfterClass(memberStart);
      return;
    } else if (in.peekMember() != '-') {
      members.add(first, rule);
      return;
    }
    in.take();
    boolean atEnd = in.peekMember() == ']';
    int last = atEnd ? CLASS : member(in.has(Feature.COLLATING_ELEMENTS));
    if (last != CLASS) {
      if (last < first) {
        throw backwards(in, memberStart);
      }
      members.add(first, last, rule);
    } else if (atEnd || in.has(Feature.HYPHEN_BEFORE_CLASS)) {
      members.add(first, rule);
      members.add('-', rule);
    } else {
      throw classInRange(in, memberStart);
    }
  }

  private void hyphenAfterClass(int classStart) {
    if (!in.has(Feature.HYPHEN_AFTER_CLASS)) {
      if (in.peek() == '-' && in.peek(1) != ']') {
        throw classInRange(in, classStart);
      }
    } else if (in.has(Feature.HYPHEN_BEFORE_CLASS) && in.peekMember() == '-') {
      // Perl takes this hyphen at once, where RE2 lets it start a range.
      members.add(in.take(), rule);
    }
  }

  private int member(boolean mayBePosix) {
    int c = in.take();
    if (c == PatternReader.END) {
      throw unclosed(in, start);
    } else if (c == '[' && mayBePosix && isPosixNext()) {
      members.add(posix());
      return CLASS;
    } else if (c != '\\') {
      return c & ~PatternReader.QUOTED;
    }
    Node.Chars named = NamedClass.escape(in, limits);
    if (named == null) {
      return CharEscapes.read(in, true);
    }
    members.add(named.set());
    return CLASS;
  }

  /** Whether the bracket just read opens {@code [:x:]}, {@code [.x.]} or {@code [=x=]}. */
  private boolean isPosixNext() {
    int mark = in.peek();
    if (mark != ':' && !((mark == '.' || mark == '=') && in.has(Feature.COLLATING_ELEMENTS))) {
      return false;
    }
    for (int i = 1; in.peek(i) != PatternReader.END; i++) {
      int c = in.peek(i);
      int next = in.peek(i + 1);
      if (c == '\\' && (next == ']' || next == '\\')) {
        i++;
      } else if (c == ']' || (c == '[' && next == mark)) {
        return false;
      } else if (c == mark && next == ']') {
        return true;
      }
    }
    return false;
  }

  private CodePointSet posix() {
    int nameStart = in.position() - 1;
    if (in.take() != ':') {
      throw in.unsupported(
          nameStart, "POSIX collating elements are not supported; write the character itself");
    }
    boolean negated = in.accept('^');
    String name = in.takeUntil(':', nameStart);
    CodePointSet set =
        in.isOn(Flags.UCP)
            ? PosixClasses.ucp(name)
            : PosixClasses.named(name, in.hasUnicodeClasses(), rule != CaseRule.EXACT);
    if (!in.accept(']') || set == null) {
      throw PosixClasses.unknown(in, nameStart);
    }
    limits.spend(set.rangeCount());
    return NamedClass.finish(in, limits, set, negated);
  }

  public static Refusal backwards(PatternReader in, int start) {
    return in.malformed(
        start,
        "The range "
            + in.excerpt(start)
            + " runs backwards; swap its ends, or write \\- to match a hyphen");
  }

  public static Refusal classInRange(PatternReader in, int start) {
    return in.malformed(start, "A class cannot be an end of a range; write \\- to match a hyphen");
  }

  public static Refusal unclosed(PatternReader in, int start) {
    return in.malformed(
        start, "This class is never closed; add ], or write \\[ to match a bracket");
  }
}
