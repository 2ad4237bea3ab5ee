package dev.lockstep.direct;

import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a tree into steps, from right to left, in time linear in the pattern's source. It recurses,
 * so it declines a tree that is deep; it also declines one that is large.
 *
 * <p>Each step knows the {@link Opening} of what follows it, so a choice is left only where two
 * openings overlap, and a run gives back by looking for the next opening. Where no path is
 * preferred, as in a lookahead or a whole match that sets no group, a run such as {@code .*} is
 * made lazy, so that it stops at the first place that will do.
 *
 * <p>There is no form for {@code \C}, a call, a conditional, a verb, a lookbehind that matches
 * backward, or a backreference to a shared name or to a group whose slots cannot be trusted there.
 */
final class FormCompiler {
  private static final int MAX_DEPTH = 120;
  private static final int MAX_STEPS = 1 << 13;
  private static final int MAX_VISITS = 4 * MAX_STEPS;
  private static final int MAX_MERGED_CLASSES = 16;

  final Steps steps;

  /** Whether a match may pass by what is being compiled, or pass through it twice. */
  boolean optional;

  /** Whether it matters only that what is being compiled matches, and not by which path. */
  boolean ignoresOrder;

  private final Loops loops = new Loops(this);
  private boolean captures;
  private int depth;
  private int visits;
  private boolean declined;

  // The slots that a KEEP restores, in the order in which they were compiled.
  private int[] keptSlots = {};
  private int keptCount;

  // The groups whose slots a backreference cannot trust here, as bits of their numbers modulo 64:
  // those that it is inside, and those after it that a failed path may have left set.
  private long openGroups;
  private long unrestoredGroups;

  private final int slotCount;

  FormCompiler(int slotCount, int minWindow, int horizon) {
    this.steps = new Steps(slotCount, minWindow, horizon);
    this.captures = slotCount > 0;
    this.slotCount = slotCount;
  }

  boolean hasDeclined() {
    return declined;
  }

  /** The first step of a node that is followed by {@code next}. */
  Step compile(Node node, Step next) {
    if (node instanceof Node.Chars chars) {
      return steps.character(chars.set(), next);
    } else if (!enter()) {
      return next;
    }
    Step entry = expand(node, next);
    depth--;
    return entry;
  }

  private boolean enter() {
    declined |= depth == MAX_DEPTH || ++visits > MAX_VISITS || steps.count() > MAX_STEPS;
    depth += declined ? 0 : 1;
    return !declined;
  }

  private Step expand(Node node, Step next) {
    if (node instanceof Node.Concat concat) {
      return concat(concat.children(), next);
    } else if (node instanceof Node.Repeat repeat) {
      return loops.compile(repeat, next);
    } else if (node instanceof Node.Group group) {
      return group(group, next);
    } else if (node instanceof Node.Assertion assertion) {
      return steps.anchor(assertion.anchor(), next);
    } else if (node instanceof Node.Alternation alternation) {
      return alternation(alternation, next);
    } else if (node instanceof Node.Look look) {
      return look(look, next);
    } else if (node instanceof Node.Atomic atomic) {
      Node quicker = atomic.quicker();
      return quicker != null ? compile(quicker, next) : atomic(atomic.body(), next);
    } else if (node instanceof Node.Cleared cleared) {
      return cleared(cleared, next);
    } else if (node instanceof Node.Backreference reference) {
      return backreference(reference, next);
    }
    declined |= !(node instanceof Node.Keep);
    return captures ? open(0, next) : next;
  }

  private Step concat(List<Node> parts, Step last) {
    Step next = last;
    for (int end = parts.size(); end > 0 && !declined; ) {
      int start = end;
      while (start > 0 && literal(parts.get(start - 1)) >= 0) {
        start--;
      }
      if (end - start > 1) {
        char[] text = new char[end - start];
        for (int i = start; i < end; i++) {
          text[i - start] = (char) literal(parts.get(i));
        }
        next = steps.text(new String(text), ((Node.Chars) parts.get(start)).set(), next);
        end = start;
      } else {
        next = compile(parts.get(--end), next);
      }
      declined |= steps.count() > MAX_STEPS;
    }
    return next;
  }

  /** The one ASCII character that a node matches, or -1. */
  static int literal(Node node) {
    if (node instanceof Node.Chars chars && chars.set().rangeCount() == 1) {
      int first = chars.set().first(0);
      return first < 0x80 && first == chars.set().last(0) ? first : -1;
    }
    return -1;
  }

  private Step alternation(Node.Alternation node, Step next) {
    CodePointSet merged = classOf(node);
    if (merged != null) {
      return steps.character(merged, next);
    }
    boolean wasOptional = optional;
    optional = true;
    List<Node> branches = node.children();
    Step rest = compile(branches.get(branches.size() - 1), next);
    for (int i = branches.size() - 2; i >= 0 && !declined; i--) {
      rest = steps.branch(compile(branches.get(i), next), rest);
      declined |= steps.count() > MAX_STEPS;
    }
    Steps.tollChoice(rest, branches.size());
    optional = wasOptional;
    return rest;
  }

  /** The characters that a node matches, if it is one class or a short choice of small ones. */
  @Nullable CodePointSet classOf(Node node) {
    if (node instanceof Node.Chars chars) {
      return chars.set();
    } else if (!(node instanceof Node.Alternation)
        || node.facts().maxLength() != 1
        || node.children().size() > MAX_MERGED_CLASSES) {
      return null;
    }
    CodePointSet all = CodePointSet.EMPTY;
    for (Node branch : node.children()) {
      if (!(branch instanceof Node.Chars chars)
          || chars.set().rangeCount() > ClassBitmap.MIN_RANGES) {
        return null;
      }
      all = all.union(chars.set());
    }
    steps.addBytes(all);
    return all;
  }

  private Step group(Node.Group group, Step next) {
    if (!captures) {
      return compile(group.body(), next);
    }
    int slot = 2 * group.number();
    long outer = openGroups;
    openGroups |= 1L << group.number();
    Step body = compile(group.body(), steps.onRegister(Step.SAVE, slot + 1, next));
    openGroups = outer;
    unrestoredGroups |= optional ? 0 : 1L << group.number();
    return open(slot, body);
  }

  private Step cleared(Node.Cleared cleared, Step next) {
    Step entry = compile(cleared.body(), next);
    for (int i = 0; captures && i < cleared.groups().size() && !declined; i++) {
      int slot = 2 * cleared.groups().get(i);
      entry = keep(slot, steps.onRegister(Step.UNSET, slot, entry));
      declined |= steps.count() > MAX_STEPS;
    }
    return entry;
  }

  private Step backreference(Node.Backreference reference, Step next) {
    int group = reference.groups().size() == 1 ? reference.groups().get(0) : 0;
    declined |=
        group == 0
            || 2 * group >= slotCount
            || ((openGroups | unrestoredGroups) >>> group & 1) != 0;
    return steps.copy(reference, 2 * group, next);
  }

  /** A group that every match sets once is never restored: the path that matches overwrites it. */
  private Step open(int slot, Step next) {
    Step save = steps.onRegister(Step.SAVE, slot, next);
    return !optional && slot > 0 ? save : keep(slot, save);
  }

  private Step keep(int slot, Step next) {
    if (keptCount == keptSlots.length) {
      keptSlots = Arrays.copyOf(keptSlots, 2 * keptCount + 8);
    }
    keptSlots[keptCount++] = slot;
    return steps.onRegister(Step.KEEP, slot, next);
  }

  /** The first match of a node, and no other. */
  Step atomic(Node body, Step next) {
    int kept = keptCount;
    Step entry = committed(body, null, 0, next);
    boolean isSure = entry.isSure && next.isSure;
    Opening opening = body.facts().minLength() > 0 ? entry.opening : first(body).or(next.opening);
    return outside(entry, kept, opening, isSure);
  }

  private Step look(Node.Look look, Step next) {
    CodePointSet one = classOf(look.body());
    declined |= look.backward();
    if (one != null) {
      return steps.neighbour(one, look.behind(), look.negated(), next);
    }
    int kept = keptCount;
    int origin = steps.newRegisters();
    Step after = look.negated() ? next : steps.onRegister(Step.RETURN, origin, next);
    Step entry = committed(look.body(), look, origin, after);
    Opening opening =
        look.behind() || look.negated() ? next.opening : Steps.lookingAt(entry.opening, next);
    if (look.behind() || !look.negated()) {
      entry = steps.onRegister(Step.SAVE, origin, entry);
    }
    return outside(entry, kept, opening, false);
  }

  /** A body between a mark and a cut, which are left out if it leaves no frame. */
  private Step committed(Node body, Node.@Nullable Look look, int origin, Step next) {
    boolean negated = look != null && look.negated();
    boolean wasKeepingFrames = steps.keepingFrames;
    boolean captured = captures;
    boolean wasOptional = optional;
    boolean ignoredOrder = ignoresOrder;
    byte outerScope = steps.scope;
    int frames = steps.frames;
    int mark = steps.newRegisters();
    steps.keepingFrames = false;
    // The groups of a negated body are written only if it reads them, and then always restored.
    captures &= !negated || body.facts().has(Facts.HAS_BACKREFERENCE);
    optional |= negated;
    ignoresOrder =
        look != null
            && !look.behind()
            && !(captures && body.facts().has(Facts.HAS_GROUP | Facts.HAS_KEEP));
    if (look != null) {
      steps.look(look.behind());
    }
    Step cut = steps.cut(mark, negated ? fail() : next);
    Step entry = look != null && look.behind() ? behind(body, origin, cut) : compile(body, cut);
    steps.scope = outerScope;
    if (negated) {
      entry = steps.branch(steps.seenAs(entry, entry.opening.or(Opening.AT_END), false), next);
    }
    steps.slowParts += look != null || steps.frames > frames ? 1 : 0;
    if (steps.frames == frames) {
      steps.drop(cut);
    } else {
      entry = steps.onRegister(Step.MARK, mark, entry);
    }
    steps.frames = frames;
    steps.keepingFrames = wasKeepingFrames;
    captures = captured;
    ignoresOrder = ignoredOrder;
    optional = wasOptional;
    return entry;
  }

  private Step behind(Node body, int origin, Step cut) {
    Step arrival = steps.test(Step.IF_MOVED, origin, 0, fail(), cut);
    return steps.back(body.facts().minLength(), body.facts().maxLength(), compile(body, arrival));
  }

  Step fail() {
    Step step = steps.add(Step.FAIL);
    step.opening = Opening.NONE;
    return step;
  }

  /** The way into a committed part. Its cut drops the frames that restore groups, so these do. */
  private Step outside(Step inside, int firstKept, Opening opening, boolean isSure) {
    Step entry = steps.seenAs(inside, opening, isSure);
    for (int i = firstKept; i < keptCount && steps.count() <= MAX_STEPS; i++) {
      entry = steps.onRegister(Step.KEEP, keptSlots[i], entry);
    }
    declined |= steps.count() > MAX_STEPS;
    return entry;
  }

  /** The characters that a node may consume first. */
  Opening first(Node node) {
    if (node instanceof Node.Chars chars) {
      return Opening.of(chars.set());
    } else if (node.facts().maxLength() == 0) {
      return Opening.NONE;
    } else if (node.facts().has(Facts.HAS_BACKREFERENCE)
        && node instanceof Node.Backreference reference) {
      return Opening.of(reference.opening());
    } else if (!enter()) {
      return Opening.ANY;
    }
    Opening all = Opening.NONE;
    List<Node> children = node.children();
    for (int i = 0; i < children.size(); i++) {
      all = all.or(first(children.get(i)));
      if (node instanceof Node.Concat && children.get(i).facts().minLength() > 0) {
        break;
      }
    }
    depth--;
    return all;
  }
}
