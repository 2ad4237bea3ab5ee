package dev.lockstep.agent.route;

import dev.lockstep.search.Search;
import java.nio.CharBuffer;

/** Lets the JDK answer, and hands a sample of its answers to the audit. */
final class AuditedMatcherState extends MatcherState {
  private final SearchAudit audit;

  AuditedMatcherState(Route route, SearchAudit audit) {
    super(route);
    this.audit = audit;
  }

  @Override
  boolean answer(int request, int from, long steps) {
    int previousEnd = previousEnd();
    boolean found = askJdk(request, from);
    if (canBeReadAgain(text()) && audit.samples(route)) {
      Search search = newSearch();
      search.request(Route.mode(request), from, previousEnd);
      audit.compare(route, search, found ? groups() : null);
    }
    return found;
  }

  /** An application's own kind of text might notice. */
  private boolean canBeReadAgain(CharSequence text) {
    return (text instanceof String
            || text instanceof StringBuilder
            || text instanceof StringBuffer
            || text instanceof CharBuffer)
        && regionEnd() <= text.length();
  }
}
