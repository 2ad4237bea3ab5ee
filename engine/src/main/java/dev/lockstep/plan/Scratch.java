package dev.lockstep.plan;

import dev.lockstep.backtrack.Backtracker;
import dev.lockstep.dfa.Blueprint;
import dev.lockstep.dfa.DfaProber;
import dev.lockstep.dfa.ForwardDfa;
import dev.lockstep.dfa.ReverseDfa;
import dev.lockstep.literal.scan.ScanBuffer;
import dev.lockstep.pike.EndReach;
import dev.lockstep.pike.PikeVm;
import dev.lockstep.search.Workspace;
import dev.lockstep.table.Conditions;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Padded;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The mutable half of a pattern's engines, each made when first used. One thread holds it for one
 * call, and it keeps no reference to a text.
 */
abstract class Scratch extends Padded implements Workspace.Part {
  // A memoized backtracker visits a state once a position; this leaves room for lookaround.
  private static final int STEPS_PER_STATE_AND_UNIT = 4;

  private static final int FIXED_BYTES = 12 * Heap.OBJECT;
  private static final AtomicLong SERIAL = new AtomicLong();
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

  final DfaRoom dfaRoom;

  private final long serial = SERIAL.incrementAndGet();
  private final Parts parts;

  // 0 at first, so a thread that sees this object half built cannot take it.
  private volatile int free;

  private @Nullable Backtracker backtracker;
  private @Nullable Conditions conditions;
  private @Nullable PikeVm pike;
  private @Nullable ForwardDfa forward;
  private @Nullable ReverseDfa reverse;
  private @Nullable DfaProber probes;
  private @Nullable EndReach endReach;

  private Scratch(AutomataTier owner, Parts parts) {
    this.owner = owner;
    this.parts = parts;
    this.dfaRoom = new DfaRoom(parts.tuning);
    scanBuffer.electsRareChars = parts.tuning.allows(Optimization.RARE_CHARS);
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

  /** What a search holds if it keeps this. */
  @Override
  public long bytes() {
    return ownBytes() + parts.bytes();
  }

  /** The same, without the parts that all threads share. */
  long ownBytes() {
    return FIXED_BYTES
        + scanBuffer.heldBytes()
        + (backtracker == null ? 0 : backtracker.bytes())
        + (pike == null ? 0 : pike.bytes())
        + (forward == null ? 0 : forward.bytes())
        + (reverse == null ? 0 : reverse.bytes())
        + (probes == null ? 0 : probes.bytes())
        + (endReach == null ? 0 : endReach.bytes());
  }

  /** Differs between two scratches, and changes whenever this one drops states. It is not 0. */
  long stamp() {
    return (serial << Integer.SIZE)
        + (forward == null ? 0 : forward.generation())
        + (reverse == null ? 0 : reverse.generation())
        + (probes == null ? 0 : probes.generation());
  }

  /** Empties its DFAs, and says whether they had any states. */
  boolean clearDfas() {
    boolean hadStates = forward != null && forward.clear();
    hadStates |= reverse != null && reverse.clear();
    hadStates |= probes != null && probes.clear();
    return hadStates;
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
      conditions = new Conditions(parts.program(), parts.rereadLimit, parts.tuning.minBlock());
      if (parts.tuning.allows(Optimization.PROBES)) {
        if (blueprint != null) {
          probes =
              DfaProber.create(
                  blueprint,
                  conditions,
                  parts.rereadLimit,
                  bytes -> dfaRoom.allows(4 * bytes),
                  skipsLoops());
        }
        conditions.setProber(new FallbackProber(probes, backtracker(), parts.rereadLimit));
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
      forward =
          ForwardDfa.create(
              blueprint,
              conditions(budget),
              bytes -> dfaRoom.allows(bytes / 5 * 8),
              traceLength,
              skipsLoops());
    }
    return forward;
  }

  ReverseDfa reverse(Blueprint blueprint, Budget budget) {
    if (reverse == null) {
      reverse =
          ReverseDfa.create(blueprint, conditions(budget), bytes -> dfaRoom.allows(8 * bytes));
    }
    return reverse;
  }

  EndReach endReach() {
    if (endReach == null) {
      endReach = new EndReach(parts.program());
    }
    return endReach;
  }

  private boolean skipsLoops() {
    return parts.tuning.allows(Optimization.SKIP_LOOPS);
  }
}
