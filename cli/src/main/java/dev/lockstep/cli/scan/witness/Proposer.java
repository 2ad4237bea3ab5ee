package dev.lockstep.cli.scan.witness;

import dev.lockstep.cli.scan.usage.Call;
import dev.lockstep.cli.scan.witness.Lead.Kind;
import dev.lockstep.cli.scan.witness.Positions.Looks;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Proposes witnesses for a pattern: a prefix that reaches a loop, a word to repeat, and a suffix
 * that fails. Most are wrong, which costs little, since the JDK refutes them on short texts. Its
 * streams are lazy, and they and its methods throw {@link Effort.Exhausted} past the budget.
 */
public final class Proposer {
  public static final String TOO_LARGE = "it is too large to search within the budget";

  // Each is about half a second's work at most.
  private static final long BUILDING_STEPS = 10_000_000;
  private static final long SEARCHING_STEPS = 20_000_000;
  private static final long SPELLING_STEPS = 100_000_000;

  /** The live states have mostly settled after this many repeats. */
  private static final int SETTLING_REPEATS = 3;

  private static final int MAX_VARIED_LETTERS = 12;
  private static final int MAX_FURTHER_LINKS = 24;

  /** The loop of a proposal that aims at none. */
  private static final int NO_LOOP = -1;

  private final Effort effort = new Effort(SPELLING_STEPS, TOO_LARGE);
  private final Automaton automaton;
  private final Alphabet alphabet;
  private final Routes routes;
  private final Leads leads;
  private final Suffixes suffixes;

  private Proposer(Node root, Call call, Looks looks) {
    Effort building = new Effort(BUILDING_STEPS, TOO_LARGE);
    automaton = new Automaton(new Positions(root, call.searches(), looks, building), building);
    alphabet = automaton.alphabet;
    routes = Routes.from(Automaton.only(Automaton.START), automaton, building);
    leads = new Leads(automaton, routes.reached(), new Effort(SEARCHING_STEPS, TOO_LARGE));
    suffixes = new Suffixes(automaton, call == Call.MATCHES, effort);
  }

  /** One proposer for each way to read a pattern's lookarounds. */
  public static List<Supplier<Proposer>> of(Node root, Call call) {
    Supplier<Proposer> aside = () -> new Proposer(root, call, Looks.ASIDE);
    return root.facts().has(Facts.HAS_LOOK)
        ? List.of(aside, () -> new Proposer(root, call, Looks.IN_LINE))
        : List.of(aside);
  }

  /** Whether every loop and every pair of loops was searched. */
  public boolean isComplete() {
    return leads.isComplete();
  }

  /** The likely witnesses, those that may be exponential first. */
  public Stream<Proposal> likely() {
    // Small counts are no loops, yet enough of them are slow on a run of one letter.
    Stream<Proposal> runs =
        alphabet.diverseLetters().stream()
            .limit(MAX_VARIED_LETTERS)
            .flatMap(letter -> ended(Witness.of("", letter, ""), NO_LOOP));
    Stream<Proposal> led =
        leads.all().stream()
            .sorted(Comparator.comparing(Lead::kind))
            .flatMap(lead -> stems(lead).flatMap(stem -> ended(stem, lead.loop())));
    return Stream.concat(led, runs);
  }

  /**
   * The likely witnesses with one letter added or changed. That gets past what the automaton does
   * not know: a lookaround, or a match that the JDK prefers and finds at once.
   */
  public Stream<Proposal> varied() {
    List<String> letters = alphabet.diverseLetters().stream().limit(MAX_VARIED_LETTERS).toList();
    return leads.all().stream()
        .flatMap(lead -> letters.stream().flatMap(letter -> varied(lead, letter)));
  }

  private Stream<Proposal> varied(Lead lead, String letter) {
    String prefix = automaton.skips(lead.state()) ? "" : prefixTo(lead);
    String word = alphabet.spellRarely(lead.word());
    String suffix = suffixes.after(statesAfter(Witness.of(prefix, word, ""))).iterator().next();
    List<BitSet> withLetter = new ArrayList<>(lead.word());
    int number = alphabet.letter(letter.codePointAt(0));
    withLetter.replaceAll(choices -> choices.get(number) ? Automaton.only(number) : choices);
    String respelled = alphabet.spellRarely(withLetter);
    return Stream.concat(
        ended(Witness.of(prefix, respelled, ""), lead.loop()),
        Stream.of(
                Witness.of(prefix, word, letter),
                Witness.of(prefix, word, letter + word),
                Witness.of(prefix, word + letter, suffix),
                Witness.of(prefix, letter + word, suffix),
                Witness.of(prefix + letter, word, suffix),
                Witness.of(letter + prefix, word, suffix))
            .map(witness -> new Proposal(witness, lead.loop())));
  }

  /** Witnesses that go on from the end of another to a later ambiguity, for a higher degree. */
  public Stream<Proposal> continuing(Witness witness) {
    BitSet live = statesAfter(witness);
    live.stream().filter(automaton::skips).boxed().toList().forEach(live::clear);
    Routes onward = Routes.from(live, automaton, effort);
    return leads.all().stream()
        .filter(lead -> lead.kind() != Kind.ROUND && onward.reached().get(lead.state()))
        .limit(MAX_FURTHER_LINKS)
        .flatMap(
            lead -> {
              String bridge = alphabet.spellRarely(onward.wordTo(lead.state()));
              return ended(
                  witness.endingIn(bridge, alphabet.spellRarely(lead.word()), ""), lead.loop());
            });
  }

  /** Witnesses that go round a repeated group, and so may deepen the stack. */
  public Stream<Witness> deepening() {
    return leads.all().stream()
        .filter(lead -> lead.kind() == Kind.ROUND)
        .flatMap(this::stems)
        .distinct();
  }

  /** The repeats that the repeated pieces of a witness go round. */
  public Set<Node.Repeat> repeatsTurnedBy(Witness witness) {
    Set<Node.Repeat> turned = Collections.newSetFromMap(new IdentityHashMap<>());
    BitSet live = Automaton.only(Automaton.START);
    for (int i = 1; i < witness.pieces().size(); i += 2) {
      String word = witness.pieces().get(i);
      live = automaton.read(live, witness.pieces().get(i - 1), effort);
      live = automaton.read(live, word.repeat(4 * SETTLING_REPEATS), effort);
      for (int codePoint : word.repeat(2).codePoints().toArray()) {
        BitSet next = automaton.step(live, alphabet.letter(codePoint), effort);
        for (Automaton.Turn turn : automaton.turns) {
          if (live.get(turn.from()) && next.get(turn.to())) {
            turned.add(turn.repeat());
          }
        }
        live = next;
      }
    }
    return turned;
  }

  /** A lead's prefix and word in a few spellings, without a suffix. */
  private Stream<Witness> stems(Lead lead) {
    String rare = alphabet.spellRarely(lead.word());
    String common = alphabet.spellCommonly(lead.word());
    if (automaton.skips(lead.state())) {
      // The letter in front keeps a branch that begins with ^ from matching.
      String front = alphabet.text(0);
      return Stream.of(
              Witness.of("", rare, ""), Witness.of("", common, ""), Witness.of(front, rare, ""))
          .distinct();
    }
    String prefix = prefixTo(lead);
    String commonPrefix = alphabet.spellCommonly(routes.wordTo(lead.state()));
    return Stream.of(stem(prefix, rare), stem(prefix, common), stem(commonPrefix, common))
        .distinct();
  }

  /** The way into a loop often ends in the loop's word, which need not be written twice. */
  private static Witness stem(String prefix, String word) {
    int end = prefix.length() - (prefix.endsWith(word) ? word.length() : 0);
    return Witness.of(prefix.substring(0, end), word, "");
  }

  private String prefixTo(Lead lead) {
    return alphabet.spellRarely(routes.wordTo(lead.state()));
  }

  private Stream<Proposal> ended(Witness stem, int loop) {
    return suffixes.after(statesAfter(stem)).stream()
        .map(suffix -> new Proposal(stem.endingIn(suffix), loop));
  }

  private BitSet statesAfter(Witness witness) {
    String text = witness.endingIn("").text(SETTLING_REPEATS);
    return automaton.read(Automaton.only(Automaton.START), text, effort);
  }
}
