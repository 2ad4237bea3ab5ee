package dev.lockstep.syntax;

import dev.lockstep.syntax.chars.FlatClassParser;
import dev.lockstep.syntax.chars.NamedClass;
import dev.lockstep.syntax.chars.SetBuilder;
import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;

/** Reads a class of ECMAScript, which nests nothing and may be empty. */
final class EcmaClassParser {
  /** In place of a character: the member was a class, and has been added. */
  private static final int CLASS = -1;

  /** The length of a backslash, a u and four digits. */
  private static final int UNIT_ESCAPE = 6;

  private final PatternReader in;
  private final CompileLimits limits;
  private final GroupTable groups;
  private final SetBuilder members;
  private final int start;

  private EcmaClassParser(PatternReader in, CompileLimits limits, GroupTable groups) {
    this.in = in;
    this.limits = limits;
    this.groups = groups;
    this.members = new SetBuilder(limits);
    this.start = in.position() - 1;
  }

  /** Reads a class, from after its bracket. */
  static CodePointSet read(PatternReader in, CompileLimits limits, GroupTable groups) {
    return new EcmaClassParser(in, limits, groups).read();
  }

  private CodePointSet read() {
    boolean negated = in.accept('^');
    while (!in.accept(']')) {
      memberOrRange();
    }
    return negated ? limits.complement(members.build()) : members.build();
  }

  private void memberOrRange() {
    int memberStart = in.position();
    int first = member(false);
    if (!isRangeNext()) {
      add(first);
      return;
    }
    in.take();
    int last = member(true);
    if (first != CLASS && last != CLASS) {
      if (last < first) {
        throw FlatClassParser.backwards(in, memberStart);
      }
      members.add(first, last, in.caseRule());
    } else if (in.has(Feature.LEGACY_TOKENS)) {
      add(first);
      add('-');
      add(last);
    } else {
      throw FlatClassParser.classInRange(in, memberStart);
    }
  }

  private boolean isRangeNext() {
    return in.peek() == '-' && in.peek(1) != ']';
  }

  private void add(int member) {
    if (member != CLASS) {
      members.add(member, in.caseRule());
    }
  }

  private int member(boolean endsRange) {
    int memberStart = in.position();
    int c = in.take();
    if (c == PatternReader.END) {
      throw FlatClassParser.unclosed(in, start);
    } else if (c != '\\') {
      return c;
    }
    Node.Chars named = NamedClass.escape(in, limits);
    if (named != null) {
      members.add(named.set());
      return CLASS;
    }
    boolean isUnits = in.peek() == 'u' && in.has(Feature.LEGACY_TOKENS);
    int escaped = EcmaEscapes.member(in, groups);
    if (isUnits && !Character.isBmpCodePoint(escaped) && (endsRange || isRangeNext())) {
      // Without the u flag, two ranges of surrogates that meet do not make a pair there.
      in.moveTo(memberStart + UNIT_ESCAPE);
      return Character.highSurrogate(escaped);
    }
    return escaped;
  }
}
