package dev.lockstep.syntax;

import dev.lockstep.syntax.OpenGroup.Kind;
import dev.lockstep.syntax.chars.AsciiClasses;
import dev.lockstep.syntax.chars.CanonicalAtoms;
import dev.lockstep.syntax.chars.CharEscapes;
import dev.lockstep.syntax.chars.FlatClassParser;
import dev.lockstep.syntax.chars.LineBreaks;
import dev.lockstep.syntax.chars.LiteralAtoms;
import dev.lockstep.syntax.chars.NamedClass;
import dev.lockstep.syntax.rewrite.LeadingCommit;
import dev.lockstep.syntax.source.CaseRule;
import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.Flags;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.source.Warning;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads a pattern of any syntax into a tree, from left to right and without recursion. Limits are
 * checked as each atom is added, so a refusal costs no more than the largest accepted pattern.
 */
@SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity; equals would recurse.
public final class Parser {
  private final PatternReader in;
  private final CompileLimits limits;
  private final GroupTable groups;
  private final @Nullable Calls calls;
  private final @Nullable EcmaGroups ecma;
  private final NodeStack nodes = new NodeStack();
  private OpenGroup group;
  private int depth;

  /** The cost of the nodes on the stack. */
  private long cost;

  // The unquantified literals just read: how many, and the first.
  private int runLength;
  private int runFirst;

  private Parser(PatternReader in, @Nullable GroupTable firstPass, @Nullable ParseBatch batch) {
    this.in = in;
    this.limits = new CompileLimits(in, batch == null ? null : batch.limits);
    if (batch != null) {
      batch.limits = limits;
    }
    this.ecma = in.has(Feature.ECMASCRIPT_TOKENS) ? new EcmaGroups(in, limits) : null;
    this.groups = new GroupTable(in, firstPass, ecma);
    boolean hasCalls = in.has(Feature.PERL_GROUPS) || in.has(Feature.CAPTURING_CALLS);
    this.calls = hasCalls ? new Calls(in, groups) : null;
    this.group = new OpenGroup(Kind.PLAIN, 0, in.flags());
  }

  /**
   * Parses a pattern.
   *
   * @param flags the constants of {@code Pattern}
   * @throws Refusal if the pattern is malformed, not supported, or over a limit
   */
  public static Tree parse(String regex, int flags, ParseOptions options) {
    return parse(regex, flags, options, null, null);
  }

  /** What is doubtful in a pattern, in the order of the text; throws as {@link #parse} does. */
  public static List<Warning> warnings(String regex, int flags, ParseOptions options) {
    List<Warning> warnings = new ArrayList<>();
    parse(regex, flags, options, warnings, null);
    return List.copyOf(warnings);
  }

  static Tree parse(
      String regex,
      int flags,
      ParseOptions options,
      @Nullable List<Warning> warnings,
      @Nullable ParseBatch batch) {
    CompileLimits.checkLength(regex, options);
    if (Feature.UTF16_UNITS.isIn(options.dialect()) && (flags & Flags.READING) == 0) {
      return Readings.parse(regex, flags, options, warnings, batch);
    }
    Parser parser = new Parser(new PatternReader(regex, flags, options, warnings), null, batch);
    Node root = parser.root();
    if (parser.groups.needsSecondPass()) {
      parser = new Parser(new PatternReader(regex, flags, options, null), parser.groups, batch);
      root = parser.root();
    }
    return parser.tree(root);
  }

  private Node root() {
    if (in.isOn(Flags.LITERAL)) {
      while (in.peek() != PatternReader.END) {
        int start = in.position();
        push(LiteralAtoms.inRun(in.take(), in.caseRule()), 1, start);
      }
      return nodes.popSequence(0);
    } else if (in.dialect() == Dialect.PCRE) {
      PerlOpeners.readStartSettings(in);
    }
    for (int c = in.peekToken(); c != PatternReader.END; c = in.peekToken()) {
      int plain = runLength != 1 || runFirst < 128 ? in.plainCount() : 0;
      if (plain > 0) {
        plainLiterals(plain);
      } else {
        token(c);
      }
    }
    closeFlagScopes();
    if (depth > 0) {
      throw in.malformed(
          group.start, "This group is never closed; add ), or write \\( to match a parenthesis");
    }
    endBranch();
    return nodes.popChoice(0);
  }

  private Tree tree(Node parsed) {
    Node root = parsed;
    Map<Integer, Node> callees = Map.of();
    int position = 0;
    if (calls != null && !calls.isEmpty()) {
      Map<Integer, Node> called = new TreeMap<>();
      root = calls.inline(parsed, called, limits);
      callees = Collections.unmodifiableMap(called);
      position = calls.firstPosition();
    }
    if (root.facts().has(Facts.HAS_VERB)) {
      root = LeadingCommit.guard(root);
    }
    int total = Tree.costOf(root, callees);
    limits.checkCommitDepth(root.facts(), position);
    limits.checkSize(total - 1L, position);
    return groups.tree(root, callees, total, limits);
  }

  /** A shortcut for words, which are most of most patterns. */
  private void plainLiterals(int available) {
    // A refusal points at the first character that does not fit.
    long room = Math.max(in.options().maxProgramSize() - cost, 1);
    int count = (int) Math.min(available, room);
    nodes.pushLiterals(in, count);
    cost += count;
    limits.checkSize(cost, in.position() - 1);
    runLength += count;
    runFirst = 0;
  }

  private void token(int c) {
    int start = in.position();
    if (c == '{' || c == '*' || c == '+' || c == '?') {
      Quantifier.checkLiteral(in);
    } else if (c == ')') {
      closeFlagScopes();
    }
    in.take();
    switch (c) {
      case '(' -> open(start);
      case ')' -> close(start);
      case '|' -> nextBranch(start);
      case '[' -> atom(bracket(), start, 0);
      case '.' -> atom(NamedClass.dot(in), start, 0);
      case '^' -> anchor(Assertions.caret(in), start);
      case '$' -> anchor(Assertions.dollar(in), start);
      case '\\' -> escape(start);
      default -> character(c & ~PatternReader.QUOTED, start);
    }
  }

  private void escape(int start) {
    int letter = in.peek();
    if (((letter > ' ' && letter < '0') || (letter >= '[' && letter <= '^')) && ecma == null) {
      literal(in.take(), start);
      return;
    }
    Node.Chars named = NamedClass.escape(in, limits);
    if (named != null) {
      boolean isProperty = letter == 'p' || letter == 'P';
      atom(isProperty ? Brackets.equivalents(in, limits, named) : named, start, 0);
      return;
    }
    Node node = ecma == null ? AtomEscapes.read(in, groups) : EcmaEscapes.atom(in, groups, ecma);
    if (node == null) {
      literal(ecma == null ? CharEscapes.read(in, false) : EcmaEscapes.character(in), start);
    } else {
      token(node, start);
    }
  }

  private Node bracket() {
    Node edge = in.has(Feature.POSIX_OUTSIDE_CLASS) ? FlatClassParser.wordEdge(in) : null;
    if (edge != null) {
      // PCRE reads it as a boundary and a lookaround, and a quantifier takes only the second.
      push(Assertions.wordBoundary(in, false), 1, in.position());
      return edge;
    }
    Node ascii = in.has(Feature.CLASS_ALGEBRA) ? AsciiClasses.read(in, limits, depth) : null;
    return ascii != null ? ascii : Brackets.read(in, limits, groups, depth);
  }

  private void character(int c, int start) {
    if (ecma != null) {
      EcmaEscapes.checkLiteral(in, c, start);
    }
    String cluster = in.takeCluster();
    if (cluster == null) {
      literal(c, start);
    } else {
      atom(CanonicalAtoms.ofCluster(in, limits, cluster, start), start, 0);
    }
  }

  private void literal(int c, int start) {
    CaseRule rule = in.caseRule();
    if (Quantifier.follows(in)) {
      atom(LiteralAtoms.of(c, rule), start, 0);
      return;
    }
    if (runLength == 0) {
      runFirst = c;
    } else if (runLength == 1 && runFirst >= 128 && rule == CaseRule.JAVA_UNICODE) {
      nodes.set(nodes.size() - 1, LiteralAtoms.inRun(runFirst, rule));
    }
    push(runLength++ == 0 ? LiteralAtoms.of(c, rule) : LiteralAtoms.inRun(c, rule), 1, start);
  }

  /** Adds an atom that is written as one token, and may be one that takes no quantifier. */
  private void token(Node node, int start) {
    if (node instanceof Node.Assertion) {
      anchor(node, start);
    } else if (node instanceof Node.Call call && calls != null) {
      atom(calls.addCall(call, start), start, 0);
    } else if (node instanceof Node.Keep && group.inLook) {
      throw OpenGroup.keepInLook(in, start);
    } else if (node instanceof Node.Keep || node instanceof Node.Verb) {
      anchor(node, start);
    } else if (node == LineBreaks.DIVISIBLE && Quantifier.follows(in)) {
      atom(LineBreaks.WHOLE, start, 0);
    } else {
      group.hasLineBreak |= node == LineBreaks.DIVISIBLE;
      group.hasChoice |= node instanceof Node.Atomic;
      atom(node, start, 0);
    }
  }

  private void anchor(Node node, int start) {
    Assertions.checkQuantifier(in);
    atom(node, start, 0);
  }

  /** Adds an atom, with its quantifier if one follows. */
  private void atom(Node atom, int start, long innerPadding) {
    runLength = 0;
    Node node = atom;
    Facts facts = Facts.ofNode(atom);
    int position = start;
    long padding = innerPadding;
    in.peekToken();
    int quantifierStart = in.position();
    Quantifier quantifier = Quantifier.read(in);
    for (int stacked = 0; quantifier != null; stacked++) {
      limits.checkNesting(depth + stacked, quantifierStart);
      if (ecma != null) {
        node = ecma.iteration(atom, quantifier);
        facts = node.facts();
      }
      int atomSize = facts.size();
      position = quantifierStart;
      group.hasChoice |= !quantifier.isExact();
      node = quantifier.apply(in, limits, node, facts, position);
      if (in.has(Feature.HALF_PAIRS) && in.charAt(start) != '(') {
        node = Quantifier.takingHalfPair(node);
      }
      facts = Facts.ofNode(node);
      if (padding > 0 && facts.size() > 0) {
        limits.spend(padding * (quantifier.copies() - 1));
        padding *= quantifier.copies();
      }
      padding += facts.size() == atomSize ? 1 : 0;
      quantifierStart = in.position();
      quantifier = Quantifier.read(in);
    }
    group.padding += padding + (facts.size() == 0 ? 1 : 0);
    limits.checkCommitDepth(facts, start);
    push(node, facts.cost(), position);
  }

  private void push(Node node, int nodeCost, int position) {
    cost += nodeCost;
    limits.checkSize(cost, position);
    nodes.push(node);
  }

  private void open(int start) {
    runLength = 0;
    Node atom = Openers.atom(in, groups, start);
    if (atom != null) {
      token(atom, start);
      return;
    }
    OpenGroup opened = Openers.group(in, groups, start);
    if (opened != null) {
      limits.checkNesting(++depth, start);
      opened.outer = group;
      opened.inLook = group.inLook || opened.isLook();
      opened.firstBranch = nodes.size();
      opened.firstPart = nodes.size();
      opened.outerCost = cost;
      group = opened;
      if (ecma != null) {
        ecma.open(opened, groups.count());
      }
    }
  }

  private void nextBranch(int position) {
    endBranch();
    group.hasChoice = true;
    limits.checkSize(++cost, position);
    if (group.kind == Kind.BRANCH_RESET) {
      groups.setLastNumber(group.number);
    } else if (ecma != null) {
      ecma.nextBranch(groups.count());
    }
  }

  private void endBranch() {
    runLength = 0;
    nodes.push(nodes.popSequence(group.firstPart));
    group.firstPart = nodes.size();
    group.highestNumber = Math.max(group.highestNumber, groups.lastNumber());
  }

  private void closeFlagScopes() {
    while (group.kind == Kind.FLAG_SCOPE) {
      close(in.position());
    }
  }

  private void close(int position) {
    OpenGroup closed = group;
    OpenGroup outer = closed.outer;
    if (outer == null) {
      throw in.malformed(
          position, "This parenthesis closes no group; remove it, or write \\) to match it");
    }
    endBranch();
    int branches = nodes.size() - closed.firstBranch;
    Node body = nodes.popChoice(closed.firstBranch);
    Node node = closed.close(in, body, branches);
    if (closed.kind == Kind.CAPTURING && calls != null) {
      calls.addGroup(closed.number, body);
    } else if (ecma != null) {
      ecma.close(closed, branches, groups.count());
    }
    groups.close(closed);
    if (closed.restoresFlags(in)) {
      in.setFlags(closed.outerFlags);
    }
    cost = closed.outerCost;
    group = outer;
    depth--;
    if (outer.awaitsTest()) {
      outer.test = node;
      outer.padding += closed.padding;
    } else {
      atom(
          closed.isLook() ? node : outer.keepLineBreaks(in, closed, node),
          closed.start,
          closed.padding);
    }
  }
}
