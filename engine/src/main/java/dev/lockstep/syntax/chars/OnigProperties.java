package dev.lockstep.syntax.chars;

import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.Flags;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.unicode.CodePointSet;
import dev.lockstep.unicode.Properties;
import org.jspecify.annotations.Nullable;

/** Reads Oniguruma's properties and POSIX brackets. */
final class OnigProperties {
  /**
   * A class that has a name.
   *
   * @param foldsAcrossAscii whether ignoring case may pair its k and s with the Kelvin sign and the
   *     long s
   */
  record Named(CodePointSet set, boolean foldsAcrossAscii) {}

  private OnigProperties() {}

  /** Reads a property, from the letter after the backslash. A class is folded later, as a whole. */
  static Named read(PatternReader in, CompileLimits limits, boolean inClass) {
    int start = in.position() - 1;
    boolean negated = in.take() == 'P';
    in.take();
    negated ^= in.accept('^');
    String written = in.takeUntil('}', start);
    String name = ForeignProperties.loose(written);
    CodePointSet set = hasControl(written) ? null : lookup(name);
    if (set == null) {
      String advice = "; write a category such as \\p{Lu} or a script such as \\p{Greek}";
      throw name.indexOf('=') >= 0
          ? in.unsupported(
              start, "The property " + in.excerpt(start) + " is not supported" + advice)
          : in.malformed(start, "Unknown property " + in.excerpt(start) + advice);
    }
    limits.spend(set.rangeCount());
    boolean folds = !name.equals("ascii");
    if (folds && !inClass && in.isOn(Flags.CASE_INSENSITIVE)) {
      set = SetBuilder.fold(set, limits);
    }
    return new Named(negated ? limits.complement(set) : set, folds);
  }

  /** Reads a POSIX bracket, from after its first colon. */
  static Named readPosix(PatternReader in, CompileLimits limits) {
    int start = in.position() - 2;
    boolean negated = in.accept('^');
    String name = in.takeUntil(':', start);
    boolean unicode = in.hasUnicodeBoundaries();
    CodePointSet set = posix(name, unicode);
    if (!in.accept(']') || set == null) {
      throw PosixClasses.unknown(in, start);
    }
    limits.spend(set.rangeCount());
    boolean folds = unicode && !name.equals("word") && !name.equals("ascii");
    return new Named(negated ? limits.complement(set) : set, folds);
  }

  /** A name may hold spaces, but no tab or line break. */
  private static boolean hasControl(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) < ' ') {
        return true;
      }
    }
    return false;
  }

  private static @Nullable CodePointSet posix(String name, boolean unicode) {
    return PosixClasses.named(name, unicode && !name.equals("xdigit"), false);
  }

  private static @Nullable CodePointSet lookup(String name) {
    if (name.equals("punct")) {
      return ForeignProperties.category("P");
    } else if (name.indexOf('&') >= 0) {
      return null;
    }
    CodePointSet set = posix(name.equals("xposixpunct") ? "punct" : name, true);
    set = set != null ? set : Properties.category(name);
    set = set != null ? set : Properties.script(name);
    set = set != null ? set : Properties.binary(name);
    return set == null && name.startsWith("in") ? Properties.block(name.substring(2)) : set;
  }
}
