package dev.lockstep.cli.scan.bytecode;

import dev.lockstep.cli.scan.bytecode.Term.Operation;
import dev.lockstep.cli.scan.usage.Call;
import dev.lockstep.cli.scan.usage.Inventory;
import dev.lockstep.cli.scan.usage.Site;
import dev.lockstep.cli.scan.usage.Usage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What all classes together do with patterns. A field may be read before the class that writes it
 * is seen, so nothing is resolved until the end.
 */
final class Flows {
  static final class Compilation {
    final Term result;
    Term regex = Term.UNKNOWN;
    Term flags = Term.number(0);
    private final Site site;
    private final Set<Call> calls = EnumSet.noneOf(Call.class);

    private Compilation(Term result, Call call, Site site) {
      this.result = result;
      this.site = site;
      if (call != Call.COMPILE) {
        calls.add(call);
      }
    }

    /** COMPILE stands for any call, so it is the answer if one may have gone unseen. */
    private Set<Call> callsToTry() {
      if (calls.contains(Call.FIND_ALL)) {
        calls.remove(Call.FIND);
      }
      if (calls.stream().anyMatch(Call::searches) && calls.contains(Call.MATCHES)) {
        calls.remove(Call.COMPILE);
      }
      return calls.isEmpty() || calls.contains(Call.COMPILE) ? Set.of(Call.COMPILE) : calls;
    }
  }

  private record Text(Term value, Site site) {}

  final Inheritance inheritance = new Inheritance();

  private final Map<Term.Slot, List<Text>> arguments = new HashMap<>();
  private final Set<Term.Slot> entered = new HashSet<>();
  private final Map<Term.Slot, List<Term>> handedOver = new HashMap<>();
  private final List<Compilation> compilations = new ArrayList<>();
  private final Map<Term.Slot, List<Term>> stores = new HashMap<>();
  private final Map<Call, List<Term>> searches = new EnumMap<>(Call.class);

  /** A helper's compilations times its callers can be far more than the bytes of its class. */
  private int argumentsLeft = 50_000;

  /** Adds a call that compiles a pattern, with the terms of its text and flags still to come. */
  Compilation compile(Call call, Site site) {
    Compilation compilation = new Compilation(new Term.Compiled(compilations.size()), call, site);
    compilations.add(compilation);
    return compilation;
  }

  void store(Term.Slot slot, Term value) {
    stores.computeIfAbsent(slot, unused -> new ArrayList<>()).add(value);
  }

  /** Notes a method whose code has been read. */
  void enter(Term.Slot method) {
    entered.add(method);
  }

  /** Notes a pattern that is passed to a method, whose code may never be seen. */
  void handOver(Term.Slot method, Term pattern) {
    handedOver.computeIfAbsent(method, unused -> new ArrayList<>()).add(pattern);
  }

  /** Notes a string that is passed to one of the {@link Helpers}. */
  void pass(Term.Slot parameter, Term value, Site site) {
    arguments.computeIfAbsent(parameter, unused -> new ArrayList<>()).add(new Text(value, site));
  }

  /** The call is COMPILE where the pattern goes out of sight, as into a list. */
  void search(Term pattern, Call call) {
    searches.computeIfAbsent(call, unused -> new ArrayList<>()).add(pattern);
  }

  void addTo(Inventory inventory) {
    handedOver.keySet().removeAll(entered);
    handedOver.values().forEach(patterns -> patterns.forEach(each -> search(each, Call.COMPILE)));
    searches.forEach(this::traceBack);
    Constants constants = new Constants(this::storedIn);
    for (Compilation compilation : compilations) {
      Constants.Values flags = constants.of(compilation.flags);
      boolean open = flags.open();
      for (Text text : textsOf(compilation)) {
        Constants.Values regexes = constants.of(text.value());
        open |= regexes.open();
        for (String regex : regexes.known()) {
          for (int flag : flags.numbers()) {
            for (Call call : compilation.callsToTry()) {
              inventory.add(new Usage(regex, flag, call), text.site());
            }
          }
        }
      }
      if (open) {
        inventory.addVariableCall();
      }
    }
  }

  /** A pattern that is a parameter is written where the method is called. */
  private List<Text> textsOf(Compilation compilation) {
    List<Text> passed = compilation.regex instanceof Term.Slot slot ? arguments.get(slot) : null;
    if (passed == null || passed.size() > argumentsLeft) {
      return List.of(new Text(compilation.regex, compilation.site));
    }
    argumentsLeft -= passed.size();
    return passed;
  }

  private List<Term> storedIn(Term.Slot slot) {
    List<Term> stored = stores.get(slot);
    return stored != null
        ? stored
        : stores.getOrDefault(inheritance.declarationOf(slot), List.of());
  }

  /** Gives a call to each compilation whose pattern can reach one of these terms. */
  private void traceBack(Call call, List<Term> patterns) {
    Deque<Term> pending = new ArrayDeque<>(patterns);
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    while (!pending.isEmpty()) {
      Term term = pending.pop();
      List<Term> sources = List.of();
      if (term instanceof Term.Compiled compiled) {
        compilations.get(compiled.call()).calls.add(call);
      } else if (term instanceof Term.Slot slot) {
        sources = storedIn(slot);
      } else if (term instanceof Term.Computed choice && choice.operation() == Operation.EITHER) {
        sources = choice.operands();
      }
      if (seen.add(sources)) {
        pending.addAll(sources);
      }
    }
  }
}
