package dev.lockstep.plan;

import dev.lockstep.backtrack.Backtracker;
import dev.lockstep.dfa.Blueprint;
import dev.lockstep.dfa.DfaSettings;
import dev.lockstep.dfa.ForwardDfa;
import dev.lockstep.dfa.Probes;
import dev.lockstep.dfa.ReverseDfa;
import dev.lockstep.literal.scan.ScanBuffer;
import dev.lockstep.pike.PikeVm;
import dev.lockstep.table.Conditions;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Padded;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The mutable half of a pattern's engines, each made when first used. One thread holds it for one
 * call, and it keeps no reference to a text.
 */
abstract class Scratch extends Padded {
  // A memoized backtracker visits a state once a position; this leaves room for lookaround.
  private static final int STEPS_PER_STATE_AND_UNIT = 4;

  private static final int FIXED_BYTES = 10 * Heap.OBJECT;
  private static final VarHandle FREE;

  static {
    try {
      FREE = MethodHandles.lookup().findVarHandle(Scratch.class, "free", int.class);
    } catch (ReflectiveOperationException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  final ScanBuffer scanBuffer = ScanBuffer.create();
  final AutomataTier owner;

  /** How far the last scan read. */
  int position;

  /** What the pool has charged for it; 0 unless it is a member. */
  long chargedBytes;

  /** The most that its DFAs may hold in the current call. */
  long cacheBytes;

  private final Parts parts;

  // 0 at first, so a thread that sees this object half built cannot take it.
  private volatile int free;

  private @Nullable Backtracker backtracker;
  private @Nullable Conditions conditions;
  private @Nullable PikeVm pike;
  private @Nullable ForwardDfa forward;
  private @Nullable ReverseDfa reverse;
  private @Nullable Probes probes;

  private Scratch(AutomataTier owner, Parts parts) {
    this.owner = owner;
    this.parts = parts;
  }

  /** Scratch that its maker holds. */
  static Scratch create(AutomataTier owner, Parts parts) {
    return new Scratch(owner, parts) {
      @SuppressWarnings("unused") // Padding.
      long a, b, c, d, e, f, g, h;
    };
  }

  boolean tryAcquire() {
    return free == 1 && FREE.compareAndSet(this, 1, 0);
  }

  void release() {
    FREE.setRelease(this, 1);
  }

  /** Its part of the cache, of which a quarter is left for what is not a DFA's table. */
  long share(int sharers) {
    long all = parts.tuning.cacheBytes() / 4 * 3;
    return sharers > 1 ? all / sharers : all;
  }

  long bytes() {
    return FIXED_BYTES
        + scanBuffer.heldBytes()
        + (backtracker == null ? 0 : backtracker.bytes())
        + (pike == null ? 0 : pike.bytes())
        + (forward == null ? 0 : forward.bytes())
        + (reverse == null ? 0 : reverse.bytes())
        + (probes == null ? 0 : probes.bytes());
  }

  void clearCaches() {
    if (forward != null) {
      forward.clear();
    }
    if (reverse != null) {
      reverse.clear();
    }
    if (probes != null) {
      probes.clear();
    }
  }

  /** The backtracking steps that keep the linear bound on a text of this length. */
  long linearSteps(int length) {
    return (long) STEPS_PER_STATE_AND_UNIT * parts.tree.states() * (length + 16L);
  }

  Backtracker backtracker() {
    if (backtracker == null) {
      backtracker = new Backtracker(parts.program());
    }
    return backtracker;
  }

  Conditions conditions(Budget budget) {
    if (conditions == null) {
      Blueprint blueprint = parts.blueprint(budget);
      conditions = new Conditions(parts.program(), parts.allowance, parts.tuning.minBlock());
      if (parts.tuning.allows(Optimization.PROBES)) {
        if (blueprint != null) {
          probes =
              Probes.create(
                  blueprint, conditions, parts.allowance, () -> cacheBytes / 4, skipsLoops());
        }
        conditions.setProber(new Probing(probes, backtracker(), parts.allowance));
      }
    }
    return conditions;
  }

  PikeVm pike(Budget budget) {
    if (pike == null) {
      pike = new PikeVm(conditions(budget), null);
    }
    return pike;
  }

  ForwardDfa forward(Blueprint blueprint, Budget budget) {
    if (forward == null) {
      int traceLength = parts.tuning.allows(Optimization.TRACE) ? parts.tuning.traceLength() : 0;
      DfaSettings settings = new DfaSettings(true, traceLength, skipsLoops());
      forward =
          ForwardDfa.create(blueprint, conditions(budget), () -> cacheBytes / 8 * 5, settings);
    }
    return forward;
  }

  ReverseDfa reverse(Blueprint blueprint, Budget budget) {
    if (reverse == null) {
      reverse = ReverseDfa.create(blueprint, conditions(budget), () -> cacheBytes / 8, true);
    }
    return reverse;
  }

  private boolean skipsLoops() {
    return parts.tuning.allows(Optimization.SKIP_LOOPS);
  }
}
