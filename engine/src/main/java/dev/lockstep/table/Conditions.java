package dev.lockstep.table;

import dev.lockstep.nfa.Graph;
import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.search.Anchors;
import dev.lockstep.search.RereadLimit;
import dev.lockstep.search.Result;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * Answers what an engine that moves forward cannot see: whether an anchor or a lookaround holds,
 * and which branch a choice inside an atomic group commits to.
 *
 * <p>A question is first tried in place, which reads only what it needs. That can read the same
 * text again and again, so the work is counted, and once it passes a multiple of the text's length,
 * a table answers all further questions. Either way the total is O(m·n).
 */
public final class Conditions {
  private final Program program;
  private final RereadLimit rereadLimit;
  private final int minBlock;
  private @Nullable Prober prober;

  public Conditions(Program program, RereadLimit rereadLimit, int minBlock) {
    this.program = program;
    this.rereadLimit = rereadLimit;
    this.minBlock = minBlock;
  }

  /** Lets questions be tried in place. A prober asks this object about nested conditions. */
  public void setProber(Prober prober) {
    this.prober = prober;
  }

  public Program program() {
    return program;
  }

  int minBlock() {
    return minBlock;
  }

  /** Whether trying conditions in place has reached its limit. */
  public boolean needsTables(Search search) {
    return rereadLimit.isSpent(search, search.profile().reread);
  }

  /** Decides a state that {@link Program#isCondition is a condition}. */
  public boolean holds(Search search, int state, int at) {
    if (program.op(state) == Op.ASSERT) {
      return Anchors.holds(program.assertion(state), program.scope(state), search, at);
    } else if (program.op(state) == Op.SPLIT) {
      return succeeds(search, program.next(state), at);
    }
    Node.Look look = program.look(state);
    return (look.behind() && !look.backward())
        ? holdsBehind(search, state, at)
        : look.negated() != succeeds(search, program.alt(state), at);
  }

  /** Whether a state reaches the end of its innermost atomic group, or else of its routine. */
  boolean succeeds(Search search, int state, int at) {
    if (program.isLastCharacter(state)) {
      int room = search.ceiling(program.scope(state)) - at;
      return room > 0 && accepts(state, search.text().decode(at), room);
    }
    if (prober != null && !needsTables(search)) {
      Result result = prober.ahead(search, state, at);
      if (result != Result.GAVE_UP) {
        return result == Result.MATCH;
      }
    }
    return outcomes(search, program.graph().routine(state), at).succeeds(this, state, at);
  }

  private boolean holdsBehind(Search search, int look, int at) {
    int body = program.alt(look);
    if (prober != null && !program.isLastCharacter(body) && !needsTables(search)) {
      Result result = prober.behind(search, look, at);
      if (result != Result.GAVE_UP) {
        return result == Result.MATCH;
      }
    }
    return program.look(look).negated() != endsAt(search, body, at);
  }

  private boolean endsAt(Search search, int body, int at) {
    int scope = program.scope(body);
    if (program.isLastCharacter(body)) {
      Text text = search.text();
      int floor = search.floor(scope);
      return at > floor
          && !text.splitsCharacter(at)
          && accepts(body, text.decodeBefore(at, floor), at - floor);
    }
    return lookbehinds(search, body).endsAt(this, at);
  }

  private LookbehindTable lookbehinds(Search search, int body) {
    int routine = program.graph().routine(body);
    LookbehindTable table = KnownTables.of(search).lookbehinds.get(routine);
    if (table == null) {
      table = new LookbehindTable(this, search, routine, program.scope(body));
      KnownTables.of(search).lookbehinds.put(routine, table);
    }
    return table;
  }

  /** The table that answers a lookaround or a choice, ready to be read at a position. */
  PositionTable table(Search search, int state, int at) {
    if (program.op(state) == Op.SPLIT) {
      return outcomes(search, program.graph().routine(state), at);
    }
    Node.Look look = program.look(state);
    return look.behind() && !look.backward()
        ? lookbehinds(search, program.alt(state))
        : outcomes(search, program.graph().routine(program.alt(state)), at);
  }

  private boolean accepts(int state, int decoded, int room) {
    return Text.width(decoded) <= room && program.set(state).contains(Text.codePoint(decoded));
  }

  /** The table of a routine, ready to be read at a position. */
  OutcomeTable outcomes(Search search, int routine, int at) {
    KnownTables known = KnownTables.of(search);
    OutcomeTable table = known.outcomes.get(routine);
    if (table == null) {
      table = OutcomeTable.open(this, search, routine);
      known.outcomes.put(routine, table);
    }
    if (known.firstRowIsStale && routine == Graph.MAIN && at == search.from()) {
      table.refresh(this, at);
      known.firstRowIsStale = false;
    }
    return table;
  }
}
