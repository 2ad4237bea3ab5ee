package dev.lockstep.syntax;

import dev.lockstep.syntax.chars.CanonicalAtoms;
import dev.lockstep.syntax.chars.FlatClassParser;
import dev.lockstep.syntax.chars.JavaClassParser;
import dev.lockstep.syntax.chars.OnigClassParser;
import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.Flags;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;

/** Hands a class in brackets to the parser that its syntax has for it. */
final class Brackets {
  private Brackets() {}

  /** Reads a class, from after its bracket. */
  static Node read(PatternReader in, CompileLimits limits, GroupTable groups, int depth) {
    CodePointSet set;
    if (in.has(Feature.CLASS_ALGEBRA)) {
      set = JavaClassParser.read(in, limits, depth);
    } else if (in.has(Feature.ECMASCRIPT_TOKENS)) {
      set = EcmaClassParser.read(in, limits, groups);
    } else if (in.has(Feature.ONIGURUMA_TOKENS)) {
      set = OnigClassParser.read(in, limits, depth);
    } else {
      set = FlatClassParser.read(in, limits);
    }
    return equivalents(in, limits, limits.keep(set));
  }

  /** The class just read, with the other spellings that CANON_EQ gives its members. */
  static Node equivalents(PatternReader in, CompileLimits limits, Node.Chars chars) {
    if (!in.isOn(Flags.CANON_EQ)) {
      return chars;
    }
    Node spellings = CanonicalAtoms.ofClass(limits, chars);
    // As in the JDK, a repeat never gives back part of a cluster.
    return Quantifier.follows(in) ? new Node.Atomic(spellings) : spellings;
  }
}
